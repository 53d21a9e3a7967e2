// Rows for a table of builtins: `pure<car, 1>("car", "help")` is a builtin of one operand.
#pragma once

#include "eval_inline.hpp"

namespace sild {

// Whether a chain has from `least` to `most` cells. It unrolls to one test for each.
template <std::size_t least, std::size_t most>
bool has_length(const Cell* cell) {
  constexpr std::size_t then_least = least == 0 ? 0 : least - 1;
  constexpr std::size_t then_most = most == 0 || most == any_number ? most : most - 1;
  if (least == 0 && most == any_number) return true;
  if (least > 0 ? cell == nullptr : most == 0 && cell != nullptr) [[unlikely]]
    return false;
  return most == 0 || cell == nullptr || has_length<then_least, then_most>(cell->next);
}

// A pure builtin on one or two simple operands is worked out on the spot, with no frame and no
// counting of owners; `reach` bounds the recursion. Giving up is always safe, since nothing has
// happened yet, and so errors too are left for the long way round to report.
template <Pure f, std::size_t count>
[[gnu::flatten]] Value shortcut(Interpreter& in, Cell* first, int reach) try {
  if (!has_length<count, count>(first)) return {};
  std::array<Value, count> x{in.peek(first, reach)};
  if (!x[0].exists()) return {};
  if constexpr (count == 2) x[1] = in.peek(first->next, reach);
  return x.back().exists() ? f(in, x) : Value();
} catch (const Error&) {
  return {};
}

// Each builtin gets its own copy of these two, in which the count of operands is a constant.
template <Special f, std::size_t least, std::size_t most>
[[gnu::flatten]] Next start(Interpreter& in, Cell* operands, const Builtin& self) {
  if (!has_length<least, most>(operands)) refuse_count(self.name, least, most, length(operands));
  return f(in, operands);
}

// The result takes the operator's place on the stack.
template <auto f, std::size_t least, std::size_t most>
[[gnu::flatten]] Next call(Interpreter& in, std::span<Value> slots) {
  const std::span<Value> x = slots.subspan(1);
  if (x.size() < least || x.size() > most) {
    refuse_count(slots[0].as.builtin->name, least, most, x.size());
  }
  if constexpr (std::is_same_v<decltype(f), Pure>) {
    slots[0] = retain(f(in, x));
  } else {
    slots[0] = f(in, x).take();
  }
  in.drop(x.first(least == most ? least : x.size()));
  return nullptr;
}

template <Pure f, std::size_t least, std::size_t most = least>
constexpr Builtin pure(std::string_view name, std::string_view help) {
  constexpr std::size_t usual = most == 1 ? 1 : 2;
  return {name, help, nullptr, call<f, least, most>, shortcut<f, usual>};
}

template <Function f, std::size_t least, std::size_t most = least>
constexpr Builtin function(std::string_view name, std::string_view help) {
  return {name, help, nullptr, call<f, least, most>};
}

template <Special f, std::size_t least, std::size_t most = least>
constexpr Builtin special(std::string_view name, std::string_view help,
                          decltype(Builtin::shortcut) quick = nullptr) {
  return {name, help, start<f, least, most>, nullptr, quick};
}

}  // namespace sild
