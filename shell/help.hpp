// The prompt's :help.
#pragma once

#include <string>

#include "cell.hpp"

namespace sild {

// The commands and the bound names; or, given a name, what it stands for.
std::string help(const Heap& heap, const std::string& name);

}  // namespace sild
