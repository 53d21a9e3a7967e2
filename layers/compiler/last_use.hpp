// A table is changed in place only if it has one owner. So a name must let go of its value as soon
// as nothing can use it any more, and a closure must not keep a name that it cannot use.
#pragma once

#include <optional>
#include <vector>

#include "compiler/knowledge.hpp"

namespace sild {

// Turns each copy of a name that no later instruction can read into a move.
void move_at_last_use(std::vector<Op>& ops);

// The names that the code of a closure uses from around it, if it is certain that it uses no
// others, and lets nobody else get hold of its scope. A named let has a `name`, which it may only
// call.
std::optional<std::vector<const Label*>> free_names(const Knowledge& around, const Cell* parameters,
                                                    const Cell* body, const Cell* name);

}  // namespace sild
