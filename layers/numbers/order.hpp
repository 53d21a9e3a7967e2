// The order of any two atoms, and the warning when bytes decide where a number was surely meant.
#pragma once

#include "runtime/builtin.hpp"
#include "runtime/doubts.hpp"
#include "runtime/error.hpp"
#include "runtime/limits.hpp"
#include "runtime/text.hpp"

namespace sild {

// Below, at or above zero, as x is to y. Throws a TypeError in the name of `who`.
int order(std::string_view who, Value x, Value y);

// (_candidates who x more) gives the list that min or max is to choose from.
Value candidates(Values values);

}  // namespace sild
