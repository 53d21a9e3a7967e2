#include "library/operators.hpp"

#include "library/core.hpp"
#include "library/prelude.hpp"
#include "numbers/decimal.hpp"
#include "runtime/frames.hpp"

namespace sild {

static bool stands_for_itself(const std::string& label) {
  return label == "#t" || label == "#void" || label == "#eof" || label == "else" ||
         find_entry(label) != nullptr || Decimal::parse(label);
}

[[gnu::noinline]] static Value look_up_unbound(const Cell* name) {
  const Value label = name->value();
  if (Entry* entry = find_entry(*label.label()); entry != nullptr && entry->bound) {
    define_global(label, value_of(*entry));
    return label.label()->global;
  }
  if (!refuses_unbound || stands_for_itself(label.text())) return label;
  Error error(Kind::Name, brief(label) + " has no binding");
  error.suspect = label.text();
  error.place = name->place;
  throw std::move(error);
}

Value hook::value_of_unbound(const Cell* atom) {
  if (atom->type == Type::Label) return retain(look_up_unbound(atom));
  return retain(atom->type == Type::Integer && an_integer_is_a_name ? look_up_integer(atom)
                                                                    : atom->value());
}

[[gnu::noinline]] Value operator_named(Value label) {
  Entry* entry = find_entry(*label.label());
  if (entry == nullptr) return label;
  const Value global = label.label()->global;
  return is_operator(global) ? global : value_of(*entry);
}

[[noreturn, gnu::noinline]] static void refuse_operator(Value op, const Cell* form) {
  Error error(Kind::Plain, "attempted to apply non-procedure " + brief(op));
  error.fault = Fault::NotCallable;
  error.culprit_type = op.type;
  if (op.type == Type::Label) error.suspect = op.text();
  if (form->place != elsewhere) error.uncalled = brief(list(form));
  throw std::move(error);
}

[[gnu::noinline]] Value hook::operate_other(Owned op, Frame& frame) {
  if (op.type == Type::Label) op = retain(operator_named(op));
  if (op.type == Type::Macro) return expand(frame, op);
  if (!is_operator(op)) refuse_operator(op, frame.form);
  if (is_deep() && op.type == Type::Builtin && op.builtin()->function != nullptr &&
      has_length(frame.form->next, 1))
    return call_on_one(op.builtin(), frame.form, frame.scope);
  return operate(std::move(op), frame);  // with no temporary, this frame can go first
}

}  // namespace sild
