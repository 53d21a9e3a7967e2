// Where the compiler meets the kernel: at each call of a procedure, and at each definition.
#include "compiler/compiler.hpp"

#include "compiler/machine.hpp"
#include "compiler/routines.hpp"
#include "compiler/running.hpp"
#include "runtime/builtin.hpp"
#include "runtime/limits.hpp"
#include "runtime/names.hpp"

namespace sild {

// The kernel does all that is watched, and all that is near the limit on depth, which it alone
// counts form by form.
static bool may_run(std::size_t operands) {
  return compile_mode != Compile::Never && watcher == nullptr && operands < most_registers &&
         levels_to_spare() > most_levels + 1 && !Running::are_too_many();
}

bool is_ready(Value procedure, std::size_t operands) {
  return has_routine(procedure) && may_run(operands) &&
         marked_routine(procedure)->operands == operands;
}

Value run_ready(Value procedure, std::span<const Owned> operands, Cell* form) {
  return run_alone(*marked_routine(procedure), procedure, operands, form->place);
}

// The routine for this call, which may have yet to be compiled; or null, if it is for the kernel.
[[gnu::noinline]] static const Routine* routine_for(Value procedure, std::size_t operands) {
  if (const Routine* routine = compiled_routine(procedure))
    return routine->accepts(operands) ? routine : nullptr;
  return is_worth_compiling(procedure) ? &routine_of(procedure) : nullptr;
}

// Compiling may call a macro, and its operands may move those that wait. So these are put aside.
[[gnu::noinline]] static Value compile_and_call(Owned op, Values values, Frame& frame) {
  std::vector<Owned> aside(values.size());
  for (std::size_t i = 0; i < values.size(); ++i) aside[i] = std::exchange(values[i], nil);
  compile(op, routine_of(op));
  Operands operands;
  for (Owned& value : aside) operands.add(value.take());
  const Routine* routine = compiled_routine(op);
  if (routine != nullptr && routine->accepts(values.size()))
    return run(*routine, op.take(), operands.values(), frame);
  return apply_noting(op.take(), operands.values(), frame);
}

Value hook::call(Owned op, Values values, Frame& frame) {
  if (op.type == Type::Builtin) return apply(op.take(), values, frame);
  const Value lent{op.type, op.word};  // a copy by parts, so that `op` needs no room on the stack
  const Routine* routine = may_run(values.size()) ? routine_for(lent, values.size()) : nullptr;
  if (routine == nullptr) return apply_noting(op.take(), values, frame);
  if (routine->first == nullptr) return compile_and_call(op.take(), values, frame);
  return run(*routine, op.take(), values, frame);
}

Value hook::define(Value name, Value value) {
  if (name.type != Type::Label && !is_number(name)) refuse_name(name, "define expected a name");
  if (before_definition) before_definition(name);
  note_definition(name);
  define_name(name, value);
  tell_view_of_definition(name, value);
  return void_value();
}

Compiler::Compiler(Compile when) {
  compile_mode = when;
  start_routines();
}

Compiler::~Compiler() {
  end_routines();
  compile_mode = Compile::Never;
}

}  // namespace sild
