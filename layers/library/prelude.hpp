// Loads prelude.sld, a definition at a time, as each is first used.
#pragma once

#include <string>

#include "library/entries.hpp"

namespace sild {

// Adds an entry for each definition. It only notes where that is, so start-up reads none of them.
void index_prelude();
// Lends what an entry stands for, which may have to be read first.
Value value_of(Entry& entry);
// The paragraph that defines it, with its comment.
std::string paragraph_of(const Entry& entry);
void forget_prelude();

}  // namespace sild
