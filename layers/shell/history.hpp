// The prompt's history file, in libedit's format: a heading, and then a line for each entry.
#pragma once

#include <string>

namespace sild {

// $XDG_STATE_HOME/sild/history, with its folders made; empty if there is no home for it.
std::string history_path();

// Only ever appends, so that no hang-up, full disk or second prompt can lose what was saved.
void append_history(const std::string& path, const std::string& entry);

}  // namespace sild
