// Which procedures are compiled, what they take for granted, and when they are freed.
#pragma once

#include "compiler/compiler.hpp"
#include "compiler/instructions.hpp"

namespace sild {

// A closure's own cell is in no program, so its place is free to hold the number of its routine.
// Until it has one, the place counts its calls: most closures are gone before they are worth even a
// routine. So the numbers up to this one lead to a routine that is never ready.
inline constexpr Place first_number = 16;
inline std::vector<Routine*> routines_by_number;
inline Place routine_number(Value procedure) { return procedure.cell()->place; }
inline void set_routine_number(Value procedure, Place number) {
  procedure.cell()->place = number & last_place;
}
inline bool has_routine(Value procedure) { return routine_number(procedure) >= first_number; }
inline Routine* marked_routine(Value procedure) {
  return routines_by_number[routine_number(procedure)];
}
inline void mark(Value procedure, const Routine& routine) {
  set_routine_number(procedure, routine.number);
}

inline Compile compile_mode = Compile::Never;
void start_routines();
void end_routines();

// Finds or adds a procedure's routine, which may not be compiled yet.
Routine& routine_of(Value procedure);
void compile(Value procedure, Routine& routine);
// The routine if it is compiled, or else null.
const Routine* compiled_routine(Value procedure);
// Counts a call of one that is not.
bool is_worth_compiling(Value procedure);
// All of these in one: gives the routine if it is compiled by the end of this, or else null.
const Routine* ready_routine(Value procedure);

// Lends the operator that a global name calls, if compiled code may take that for granted; or nil.
Value assume(Value label);
// Comes before a global name is defined.
void note_definition(Value name);

}  // namespace sild
