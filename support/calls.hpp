// Calls whose operands are gathered in a list: for a builtin of any number, or for (a & rest).
#pragma once

#include "kernel.hpp"

namespace sild {

Value call_with_list(Cell* form, Cell* scope, const Builtin& builtin);
// Throws unless the builtin takes this many operands.
void check_count(const Builtin& builtin, const Cell* operands);
// Gives the values of some operands as a list.
Value list_of(Cell* operands, Cell* scope, Operands how);
// Takes over that list, and gives a scope that also binds it to the parameter after &. Throws if
// `name` is not &, for then the number of operands is wrong. `kind` is the closure's type.
Value bind_rest(const Frame& frame, Type kind, Cell* scope, Cell* name, Value values);

}  // namespace sild
