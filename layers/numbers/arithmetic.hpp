// The arithmetic of the builtins, on numbers of any kind.
#pragma once

#include "numbers/number.hpp"
#include "runtime/builtin.hpp"
#include "runtime/error.hpp"
#include "runtime/limits.hpp"

namespace sild {

extern const Table number_builtins;

// The sum, difference or product, for a sign of + - or *.
template <char sign>
Value combine(Values values);
Value divide(Values values);
Value sum(Value xs);
Value mean(Value xs);
Value magnitude(Value x);
Value round(Values values);
Value round_down(Value x);
Value round_up(Value x);
// The number that an atom spells, or nil.
Value number(Value x);

}  // namespace sild
