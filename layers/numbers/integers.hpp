// What only integers do, at any length: division with a remainder, and bits.
#pragma once

#include <string>
#include <string_view>

#include "numbers/number.hpp"

namespace sild {

// The quotient is rounded toward zero, so the rest has the sign of x.
struct Division {
  Division(Decimal x, const Decimal& y);
  // Makes the quotient the integer below, so that the rest has the sign of y.
  void round_down(const Decimal& y);

  Decimal quotient;
  Decimal rest;
};

Value quotient(Value x, Value y);
Value remainder(Value x, Value y);
Value modulus(Value x, Value y);
Value greatest_common_divisor(Values values);
// For an operation of & | or ^. A negative integer is in two's complement.
template <char operation>
Value combine_bits(Values values);
std::string hexadecimal(std::string_view who, Value x);

}  // namespace sild
