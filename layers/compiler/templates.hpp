// Backquotes that can be worked out before they run.
#pragma once

#include <optional>

#include "compiler/instructions.hpp"

namespace sild {

bool is_unquote(Value x);
// Whether the operand of a backquote is a short list, or an atom, that holds no other backquote.
bool is_plain_template(Value x);

// A macro that only fills in a backquote gives the same for a form every time. This gives that; or
// nothing, for any other macro.
std::optional<Expansion> expand_once(Value macro, Cell* form, int level);
// The same, but for the lists being new, which `same` can tell. So if the kernel is to run a part
// of an expansion, which it might quote, it gets this copy.
Value fresh_copy(const Cell* x, const Expansion& expansion);

}  // namespace sild
