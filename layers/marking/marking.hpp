// --mark: each answer is run in a process of its own, and gets a row of CSV.
#pragma once

#include "shell/options.hpp"

namespace sild {

// Says whether every check of every answer holds.
bool mark_answers(const Options& options);

}  // namespace sild
