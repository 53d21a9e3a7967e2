// What the translator writes and the machine runs.
#pragma once

#include <algorithm>
#include <forward_list>
#include <memory>
#include <vector>

#include "compiler/heat.hpp"
#include "runtime/values.hpp"

namespace sild {

// A call has registers of its own. Number 0 holds the procedure, and its parameters follow.
using Register = std::uint8_t;
inline constexpr Register most_registers = 64;
inline constexpr Register in_op = 255;  // the operand is the instruction's constant
// How deep the forms of one procedure may wait, one inside another.
inline constexpr int most_levels = 100;

using Registers = std::uint64_t;  // a set
constexpr Registers bit(unsigned r) { return Registers{1} << r; }
constexpr Registers below(unsigned r) { return r < most_registers ? bit(r) - 1 : ~Registers{0}; }

// clang-format off
enum class Opcode : std::uint8_t {
  // These put a value in `to`: register a, which a move empties; the constant; a name of the
  // closure's or a global one...
  Copy, Move, Literal, Outer, Global,
  // ...or what a builtin gives for a and b; for `count` registers from `to` on; or a new closure.
  Car, Cdr, Part, Cons, Add, Subtract, Multiply, Remainder, Function, Onto, Lambda,
  // These jump if their test comes out as `when`.
  Jump, True, Atom, Eq, Same, Equal, Less, More,
  // A call has its operator in `to`, or else in the constant, and its operands after that. If it
  // ends a let, these first slide down from `a`, over the let's names.
  Operator, Slide, Call, CallKnown, TailCall, TailCallKnown, Apply, Return,
  // The kernel evaluates the source. A guard does nothing, until a rebinding turns it into that.
  Kernel, Guard,
  Drop, Exit,
};
// clang-format on

// What a macro gave for one of its uses. It is translated in that form's place.
struct Expansion {
  Owned code;                     // a cell that holds it
  std::vector<const Cell*> made;  // the lists that the macro would make anew each time
  Place place;                    // of the use, if that is in the program
  int level;

  bool has_made(const Cell* x) const {
    return x->type == Type::List &&
           std::find(made.begin(), made.end(), x->value().cell()) != made.end();
  }
};

// A name that lies in a register, and those that were in scope before it. With no name, it is the
// start of an expansion; or else the register keeps the scope that is built for those names.
struct Local {
  const Label* name;
  Register at;
  const Local* outer;
  const Expansion* expansion = nullptr;
};

inline const Expansion* innermost_expansion(const Local* local) {
  while (local != nullptr && local->expansion == nullptr) local = local->outer;
  return local != nullptr ? local->expansion : nullptr;
}

// The kernel's frame at this level would remember the latest use of a macro, as it does a call.
inline Place macro_use_at(int level, const Local* local) {
  for (; local != nullptr; local = local->outer) {
    const Expansion* each = local->expansion;
    if (each != nullptr && each->level == level && each->place != nowhere) return each->place;
  }
  return nowhere;
}

struct Routine;

struct Op {
  Opcode code;
  Register to = 0, a = 0, b = in_op;
  Register home = 0;  // where the value of the whole form goes, if the kernel is to find it
  std::uint8_t count = 0;
  std::uint8_t level = 0;  // how many of the procedure's forms wait for this one
  bool keeps = true;       // `to` is to own its value, and not merely borrow it
  bool when = true;
  bool is_tail = false;
  Place place = nowhere;       // of a call, if it is in the program
  const Op* target = nullptr;  // of a jump; for the kernel, the end of the form
  Registers drops = 0;         // to be released once the work is done
  Registers moves = 0;         // those of the next call that a tail call fills; the others stay
  Value constant = nil;
  mutable Routine* callee = nullptr;
  // A label with no binding has given itself, and this is what `has_defined` was at the time.
  mutable std::optional<bool> gave_itself{};

  // The rest is for all but the quick case, and for failures.
  const Builtin* builtin = nullptr;
  Registers owned = 0;  // as the instruction starts
  Registers lent = 0;   // the names whose values, or parts of those, other registers have borrowed
  Cell* source = nullptr;
  Cell* form = nullptr;  // the one that the kernel would blame
  const Local* locals = nullptr;
};

struct Body {
  std::vector<Op> ops;
  std::forward_list<Local> locals;
  std::forward_list<Expansion> expansions;
  // The code that was made for it, and the procedures that it calls, whose names may be rebound.
  std::vector<Owned> kept;
  bool is_needed = false;  // only while outdated bodies are being searched
};

// One piece of code, for the closures whose scopes bind the same names in the same order.
struct Routine {
  static constexpr std::size_t not_ready = SIZE_MAX;

  // The operands that a call must have to go straight in. With &, no number will do.
  std::size_t operands = not_ready;
  const Op* first = nullptr;  // null until it is compiled, and again after a rebinding

  std::size_t least = 0;
  bool has_rest = false;
  bool is_unfit = false;  // too wide or too deep
  bool is_macro = false;
  std::uint32_t number = 0;
  std::vector<const Label*> outer{};  // null for a cell that binds nothing
  std::unique_ptr<Body> body{};
  Heat heat{};

  bool accepts(std::size_t count) const { return has_rest ? count >= least : count == least; }
};

}  // namespace sild
