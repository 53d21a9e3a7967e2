// Powers, roots, logarithms and angles.
#pragma once

#include "runtime/values.hpp"

namespace sild {

Value power(Value x, Value exponent);
Value square_root(Value x);

// These, and a power whose exponent is not whole, have 15 digits, of which the last may be wrong.
Value logarithm(Values values);
Value exponential(Value x);
Value sine(Value x);
Value cosine(Value x);
Value arc_tangent(Value x);

}  // namespace sild
