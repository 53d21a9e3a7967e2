// Errors, as the user sees them.
#pragma once

#include <string>

#include "library/error.hpp"
#include "reports/sources.hpp"

namespace sild {

// The position and message, the source line with a caret, hints, and the innermost calls.
std::string report(const Error& error, const Sources& sources, bool colour);

}  // namespace sild
