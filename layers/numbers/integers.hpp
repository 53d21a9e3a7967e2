// The division of integers, of any length, and what comes of it.
#pragma once

#include <string>
#include <string_view>

#include "runtime/values.hpp"

namespace sild {

// Rounded toward zero, so the remainder has the sign of x. The modulus has that of y.
Value quotient(Value x, Value y);
Value remainder(Value x, Value y);
Value modulus(Value x, Value y);
Value greatest_common_divisor(Values values);
std::string hexadecimal(std::string_view who, Value x);

}  // namespace sild
