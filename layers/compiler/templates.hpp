// Backquotes that can be worked out before they run.
#pragma once

#include <functional>

#include "runtime/values.hpp"

namespace sild {

bool is_unquote(Value x);
// Whether the operand of a backquote is a short list, or an atom, that holds no other backquote.
bool is_plain_template(Value x);

// A macro that only fills in a backquote gives the same for a form every time. This gives that as
// the code of a procedure with no parameters; or nil, for any other macro. `may_keep` says whether
// a form could hold on to its operands as data, which would show that they are the same each time.
Value expand_once(Value macro, Cell* form, const std::function<bool(const Cell*)>& may_keep);

}  // namespace sild
