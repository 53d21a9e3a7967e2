// Failing, and the words for it.
#include <array>

#include "kernel.hpp"

namespace sild {

Value fail(Kind kind, std::string message, Value culprit) {
  failure = {kind, std::move(message), retain(culprit)};
  return failed;
}

Value refuse(std::string_view who, std::string_view expected, Value got) {
  const std::string wish = std::string(who) + " expected " + std::string(expected);
  return fail(Kind::Type, wish + ", got " + brief(got), got);
}

Value refuse_count(std::string_view who, std::size_t least, std::size_t most, std::size_t got) {
  const bool open = most == any_number;
  std::string expected = (open ? "at least " : "") + std::to_string(least);
  if (!open && most != least) expected += " or " + std::to_string(most);
  expected += least == 1 && (open || most == 1) ? " argument" : " arguments";
  const std::string given = open && got == 0 ? "none" : std::to_string(got);
  return fail(Kind::Arity, std::string(who) + " expected " + expected + ", got " + given);
}

Value refuse_call(Value procedure, const Cell* form, std::size_t got) {
  std::size_t least = 0;
  const Cell* name = parameters_of(procedure);
  for (; name != nullptr && !is_rest_marker(name); name = name->next) ++least;
  return refuse_count(name_of(procedure, form), least, name != nullptr ? any_number : least, got);
}

Value refuse_name(Value name, std::string_view rule) {
  const bool is_reserved = name.type == Type::Builtin;  // for that is how a reserved word reads
  return fail(Kind::Type, is_reserved ? brief(name) + " is a reserved word and cannot be rebound"
                                      : std::string(rule) + ", not " + brief(name));
}

// The kernel throws nothing itself, but `new` throws when memory runs out, and a hook may throw.
// The innermost form catches that and calls this: an exception would take many seconds to cross a
// million waiting forms, which `failed` does in a moment.
Value fail_by_exception() {
  failure = {Kind::Limit, "out of memory", nil, std::current_exception()};
  return failed;
}

std::string_view name_of(Kind kind) {
  constexpr std::array names = {"SyntaxError",     "ArityError", "TypeError", "NameError",
                                "ArithmeticError", "LimitError", "Error"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string name_of(Value procedure, const Cell* form) {
  const bool form_names_it = form->type == Type::Label && form->place() != elsewhere &&
                             form->value().label()->global.type != Type::Builtin;
  if (form_names_it) return brief(form->value());
  for (const Owned& name : global_names()) {
    if (is_eq(global_value(name), procedure)) return brief(name);
  }
  return brief(procedure);
}

}  // namespace sild
