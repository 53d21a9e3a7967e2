// The interactive prompt.
#pragma once

#include "shell/session.hpp"

namespace sild {

// Runs forms and commands from standard input until it ends. Errors and Ctrl-C do not end it.
void run_prompt(Session& session, const Options& options);

}  // namespace sild
