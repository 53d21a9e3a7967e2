// Calls whose operands are gathered in a list: for a builtin of any number, or for (a & rest).
#pragma once

#include "kernel.hpp"

namespace sild {

Value call_with_list(Cell* form, Cell* scope, const Builtin& builtin);
// Throws unless the builtin takes this many operands.
void check_count(const Builtin& builtin, const Cell* operands);
// Gives `failed`, for a form that has the wrong number.
Value refuse_operands(const Cell* form, const Builtin& builtin);
// Takes over a scope, and adds the parameter after & to it. Throws if `name` is not &, for then the
// number of operands is wrong.
Value bind_rest(const Frame& frame, Value scope, Cell* name, Cell* operand, Operands how);

}  // namespace sild
