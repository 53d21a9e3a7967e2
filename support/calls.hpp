// Calls whose operands are gathered in a list: for a builtin of any number, or for (a & rest).
#pragma once

#include "kernel.hpp"

namespace sild {

Value call_with_list(Cell* form, Cell* scope, const Builtin& builtin);
// Throws unless the builtin takes this many operands.
void check_count(const Builtin& builtin, const Cell* operands);
// The list for the parameter after &. Throws if `name` is not &, for then the count is wrong.
Value gather_rest(const Frame& frame, Value closure, Cell* name, Cell* operand, Operands how);

}  // namespace sild
