// What a label with no binding gives, and what is done with an operator that the kernel cannot
// call: the hooks value_of_unbound and operate_other.
#include "library/library.hpp"

namespace sild {

static bool stands_for_itself(std::string_view label) {
  return label == "#t" || label == "#void" || label == "#eof" || label == "else";
}

// A row's fields are bound around its expression, but they are no names of the program's.
static bool has_only_fields(const Cell* scope) {
  std::size_t bindings = 0;
  for (; scope != nullptr && scope->is_binding; scope = scope->next) ++bindings;
  const Cell* code =
      scope != nullptr && scope->type == Type::Code ? scope->value().cell() : nullptr;
  return code != nullptr && code->place == heads_row_code &&
         has_length(code->value().cell(), bindings);
}

[[gnu::noinline]] static Value look_up_unbound(const Cell* name, Cell* scope) {
  const Value label = name->value();
  if (stands_for_itself(label.text())) return retain(label);
  if (const Value global = global_of(label); global.type != Type::Unbound) return retain(global);
  if (label.text() == "#f") return nil;  // it was read as data, and is now run as code
  try {
    return as_data(label, has_only_fields(scope) ? nullptr : scope);
  } catch (Error& error) {
    error.place = name->place;
    throw;
  }
}

Value hook::value_of_unbound(const Cell* atom, Cell* scope) {
  if (atom->type == Type::Label) return look_up_unbound(atom, scope);
  const Value x = atom->value();
  return retain(a_numeral_is_a_name && is_number(x) ? look_up_numeral(atom) : x);
}

[[gnu::noinline]] Value hook::operate_other(Owned op, Frame& frame) {
  if (op.type == Type::Macro) return expand(frame, op);
  Error error(Kind::Plain, "attempted to apply non-procedure " + brief(op));
  error.fault = Fault::NotCallable;
  error.culprit_type = op.type;
  if (op.type == Type::Label) error.suspect = op.text();
  if (frame.form->place != elsewhere) error.uncalled = brief(list(frame.form));
  throw std::move(error);
}

}  // namespace sild
