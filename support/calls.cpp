// A recursion may pass through here five million times, so each way is flattened to one small
// frame.
#include "support/calls.hpp"

#include "support/error.hpp"
#include "support/names.hpp"

namespace sild {
namespace {

Value gather(Cell* operand, Cell* scope, Operands how) {
  ListBuilder values;
  for (; operand != nullptr; operand = operand->next) {
    const Value value = value_of(operand, scope, how);
    if (has_failed(value)) return failed;
    ++pool.waiting;
    values.add(value);
  }
  return values.take();
}

// The closure is found again at the end of its scope, so that no waiting call need keep it.
[[noreturn, gnu::noinline]] void refuse_call(Type kind, Cell* scope, const Cell* form,
                                             const Cell* unbound, const Cell* extra) {
  while (scope->type != Type::Code) scope = scope->next;
  const Value closure = pointing(kind, scope);
  const Cell* names = code_of(closure)->value().cell();
  const Cell* rest = names;
  while (rest != nullptr && !is_rest_marker(rest)) rest = rest->next;
  const std::size_t least = length(names) - length(rest);
  refuse_count(name_of(closure, form), least, rest != nullptr ? any_number : least,
               length(names) - length(unbound) + length(extra));
}

}  // namespace

[[gnu::noinline]] void check_count(const Builtin& builtin, const Cell* operands) {
  const std::size_t count = length(operands);
  if (count < builtin.least || count > builtin.most) {
    refuse_count(builtin.name, builtin.least, builtin.most, count);
  }
}

[[gnu::flatten, gnu::noinline]] Value call_with_list(Cell* form, Cell* scope,
                                                     const Builtin& builtin) try {
  const std::uint64_t waiting = pool.waiting;
  const Owned values = gather(form->next, scope, Operands::Evaluate);
  if (has_failed(values)) return failed;
  check_count(builtin, values.cell());
  const Value result = builtin.on_values(values.cell());
  pool.waiting = waiting;
  return result;
} catch (...) {
  return fail(form);
}

[[gnu::flatten, gnu::noinline]] Value list_of(Cell* operands, Cell* scope, Operands how) {
  return gather(operands, scope, how);
}

[[gnu::noinline]] Value bind_rest(const Frame& frame, Type kind, Cell* scope, Cell* name,
                                  Value values) {
  if (has_failed(values)) return failed;
  Owned rest = values;
  if (name == nullptr || !is_rest_marker(name))
    refuse_call(kind, scope, frame.form, name, rest.cell());
  return make_cell(rest.take(), retain(list(scope)), name->next->value().label()->number);
}

}  // namespace sild
