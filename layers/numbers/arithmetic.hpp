// Arithmetic on values of any kind. numbers.cpp has the short way for two integers.
#pragma once

#include "numbers/decimal.hpp"
#include "numbers/fixed.hpp"
#include "runtime/builtin.hpp"
#include "runtime/error.hpp"
#include "runtime/limits.hpp"
#include "runtime/text.hpp"
#include "runtime/warnings.hpp"

namespace sild {

extern const Table number_builtins;

// Each throws a TypeError in the name of `who`. A whole numeral, such as 08, is an integer.
Decimal decimal(std::string_view who, Value x);
Decimal long_integer(std::string_view who, Value x);
std::int64_t whole(std::string_view who, Value x);
[[noreturn]] void refuse_zero();

// An integer that fits 64 bits lies in the value. Any other number is the label of its numeral.
Value make_number(Fixed x);
Value make_number(const Decimal& x);
// The sum, difference or product, for a sign of + - or *.
Value combine(std::string_view who, char sign, Values values);
Value sum(Value xs);
Value mean(Value xs);
Value magnitude(Value x);
Value divide(Value x, Value y);
Value round(Values values);
Value round_down(Value x);
Value round_up(Value x);
// The integer or decimal that an atom spells, or nil.
Value number(Value x);

// Gives false if the result does not fit.
inline bool combine_integers(char sign, std::int64_t& x, std::int64_t y) {
  return !(sign == '+'   ? __builtin_add_overflow(x, y, &x)
           : sign == '-' ? __builtin_sub_overflow(x, y, &x)
                         : __builtin_mul_overflow(x, y, &x));
}

}  // namespace sild
