// Rows for a table of builtins. Each wraps a plain function in code that checks the number of its
// operands and, unless it is a special form, evaluates them. Each row gets its own copy of that
// code, with eval inlined in it, which is where most of Sild's speed comes from.
#pragma once

#include <array>

#include "support/calls.hpp"
#include "support/error.hpp"
#include "support/names.hpp"

namespace sild {

// Whether a chain has from `least` to `most` cells. It unrolls to one test for each.
template <std::size_t least, std::size_t most = least>
bool has_length(const Cell* cell) {
  constexpr std::size_t then_least = least == 0 ? 0 : least - 1;
  constexpr std::size_t then_most = most == 0 || most == any_number ? most : most - 1;
  if (least == 0 && most == any_number) return true;
  if (least > 0 ? cell == nullptr : most == 0 && cell != nullptr) [[unlikely]]
    return false;
  return most == 0 || cell == nullptr || has_length<then_least, then_most>(cell->next);
}

// A lone operand can be borrowed if it is a name, for nothing can rebind it before the call.
// Any other value is kept apart from the handle that owns it, so that both can stay in registers.
template <Value f(Value)>
[[gnu::flatten]] Value call_with_one(Cell* form, Cell* scope, const Builtin& self) {
  if (!has_length<1>(form->next)) return call_with_list(form, scope, self);
  try {
    if (form->next->type == Type::Label) [[likely]]
      return f(look_up(form->next, scope));
    const Value x = eval(form->next, scope);
    const Owned owner = x;
    return has_failed(x) ? failed : f(x);
  } catch (...) {
    return fail(form);
  }
}

template <Value f(Value, Value)>
[[gnu::flatten]] Value call_with_two(Cell* form, Cell* scope, const Builtin& self) {
  if (!has_length<2>(form->next)) return call_with_list(form, scope, self);
  try {
    const Value x = eval(form->next, scope);
    if (has_failed(x)) return failed;
    const Owned first_owner = x;
    const Value y = eval(form->next->next, scope);
    const Owned second_owner = y;
    return has_failed(y) ? failed : f(x, y);
  } catch (...) {
    return fail(form);
  }
}

template <Value f(Cell*)>
Value call_unevaluated(Cell* form, Cell*, const Builtin& self) try {
  if (!has_length<1>(form->next)) check_count(self, form->next);
  return f(form->next);
} catch (...) {
  return fail(form);
}

template <Value f(Frame&, Cell*), std::size_t least, std::size_t most>
[[gnu::flatten]] Value call_special(Frame& frame, const Builtin& self) {
  Cell* operands = frame.form->next;
  if (!has_length<least, most>(operands)) refuse_count(self.name, least, most, length(operands));
  return f(frame, operands);
}

// A function of one value.
template <Value f(Value)>
constexpr Builtin function(std::string_view name, std::string_view help) {
  return {name, help, 1, 1, call_with_one<f>, nullptr, [](Cell* x) { return f(x->value()); }};
}

// A function of two values.
template <Value f(Value, Value)>
constexpr Builtin function(std::string_view name, std::string_view help) {
  const auto on_values = [](Cell* x) { return f(x->value(), x->next->value()); };
  return {name, help, 2, 2, call_with_two<f>, nullptr, on_values};
}

// A function of a chain of values.
template <Value f(Cell*), std::size_t least, std::size_t most = least>
constexpr Builtin function(std::string_view name, std::string_view help) {
  return {name, help, least, most, call_with_list, nullptr, f};
}

// The same, with a twin for the usual two.
template <Value of_two(Value, Value), Value f(Cell*), std::size_t least = 0,
          std::size_t most = any_number>
constexpr Builtin function(std::string_view name, std::string_view help) {
  return {name, help, least, most, call_with_two<of_two>, nullptr, f};
}

// A function of one operand as it is written.
template <Value f(Cell*)>
constexpr Builtin unevaluated(std::string_view name, std::string_view help) {
  return {name, help, 1, 1, call_unevaluated<f>};
}

template <Value f(Frame&, Cell*), std::size_t least, std::size_t most = least>
constexpr Builtin special(std::string_view name, std::string_view help) {
  return {name, help, least, most, nullptr, call_special<f, least, most>};
}

}  // namespace sild
