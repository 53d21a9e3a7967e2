// How a builtin's operands are evaluated. A builtin is written as a plain C++ function, such as
// `Value car(Value xs)`, and `function<car>("car", help)` then makes its row for a table.
#pragma once

#include "kernel.hpp"

namespace sild {

// Whether a chain has from `least` to `most` cells.
inline bool has_length(const Cell* cell, std::size_t least, std::size_t most) {
  for (std::size_t count = 0; count < least; ++count, cell = cell->next) {
    if (cell == nullptr) return false;
  }
  if (most == any_number) return true;
  for (std::size_t count = least; count < most && cell != nullptr; ++count) cell = cell->next;
  return cell == nullptr;
}
inline bool has_length(const Cell* cell, std::size_t count) {
  return has_length(cell, count, count);
}

// ---- Functions, which get the values of their operands

// Checks the number of values, and calls the function on them.
Value call_function(const Builtin& builtin, Values values);
// Evaluates every operand first.
Value call_with_any(Cell* operands, Cell* scope, const Builtin& self);

// The same, for the usual one or two operands, whose values need not wait on the stack.
// `flatten` asks the compiler to copy in all that a function calls, and changes only the speed.
template <Value f(Value)>
[[gnu::flatten]] Value call_with_one(Cell* operands, Cell* scope, const Builtin& self) {
  if (!has_length(operands, 1)) return call_with_any(operands, scope, self);
  const Owned x = eval(operands, scope);
  return has_failed(x) ? failed : f(x);
}

template <Value f(Value, Value)>
[[gnu::flatten]] Value call_with_two(Cell* operands, Cell* scope, const Builtin& self) {
  if (!has_length(operands, 2)) return call_with_any(operands, scope, self);
  const Owned x = eval(operands, scope);
  if (has_failed(x)) return failed;
  const Owned y = eval(operands->next, scope);
  return has_failed(y) ? failed : f(x, y);
}

template <Value f(Value)>
constexpr Builtin function(std::string_view name, std::string_view help) {
  return {name, help, 1, 1, call_with_one<f>, nullptr, [](Values xs) { return f(xs[0]); }};
}

template <Value f(Value, Value)>
constexpr Builtin function(std::string_view name, std::string_view help) {
  return {name, help, 2, 2, call_with_two<f>, nullptr, [](Values xs) { return f(xs[0], xs[1]); }};
}

template <Value f(Values), std::size_t least, std::size_t most = least>
constexpr Builtin function(std::string_view name, std::string_view help) {
  return {name, help, least, most, call_with_any, nullptr, f};
}

// ---- Special forms, which get their operands as they are written

// One that always gives a value, such as quote, needs only the scope.
template <Value f(Cell*, Cell*), std::size_t least, std::size_t most = least>
constexpr Builtin special(std::string_view name, std::string_view help) {
  return {name, help, least, most, [](Cell* operands, Cell* scope, const Builtin& self) {
            return has_length(operands, least, most)
                       ? f(operands, scope)
                       : refuse_count(self.name, least, most, length(operands));
          }};
}

// One that may give a tail, such as cond, gets the whole frame.
template <Value f(Cell*, Frame&), std::size_t least, std::size_t most>
[[gnu::flatten]] Value call_special(Cell* operands, Frame& frame, const Builtin& self) {
  if (has_length(operands, least, most)) return f(operands, frame);
  return refuse_count(self.name, least, most, length(operands));
}

template <Value f(Cell*, Frame&), std::size_t least, std::size_t most = least>
constexpr Builtin special(std::string_view name, std::string_view help) {
  return {name, help, least, most, nullptr, call_special<f, least, most>};
}

}  // namespace sild
