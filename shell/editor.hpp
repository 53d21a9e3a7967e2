// Lines for the prompt: edited with libedit where the build has it, and plain otherwise.
#pragma once

#include <functional>
#include <string>

#include "cell.hpp"

namespace sild {

// Shows a prompt and gives what is typed, or nothing at the end. Ctrl-C throws Interrupted.
using LineSource = std::function<std::string(const char* prompt)>;

// Completes the names that are bound in `heap`. Empty when editing is not to be had.
LineSource make_editor(const Heap& heap);

}  // namespace sild
