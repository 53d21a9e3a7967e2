// Errors, as the user sees them.
#pragma once

#include <string>

#include "error.hpp"
#include "shell/sources.hpp"

namespace sild {

// The position and message, the source line with a caret, hints, and the innermost calls.
std::string report(const Error& error, const Sources& sources, const Heap& heap, bool colour);

// The bound name or parameter that `word` is most likely a slip for, or nothing.
std::string nearest_name(const Heap& heap, const std::string& word);

}  // namespace sild
