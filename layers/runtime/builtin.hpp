// Rows for a table of builtins, made from plain functions.
#pragma once

#include <array>

#include "operands.hpp"

namespace sild {

// A function of any number of values, with a twin for the usual two.
template <Value of_two(Value, Value), Value f(Values), std::size_t least = 0,
          std::size_t most = any_number>
constexpr Builtin function(std::string_view name, std::string_view help) {
  return {name, help, least, most, call_with_two<of_two>, nullptr, f};
}

}  // namespace sild
