// The order of any two atoms, and the warning when bytes decide where a number was surely meant.
#pragma once

#include "runtime/builtin.hpp"
#include "runtime/error.hpp"
#include "runtime/limits.hpp"
#include "runtime/text.hpp"
#include "runtime/warnings.hpp"

namespace sild {

// Below, at or above zero, as x is to y. Throws a TypeError in the name of `who`.
int order(std::string_view who, Value x, Value y);

// Two of these are ordered by their bytes, and nobody could have meant them for numbers.
bool is_plain_word(Value x);

// (min x...) and (max x...), or of one list
Value least(Values values);
Value greatest(Values values);

}  // namespace sild
