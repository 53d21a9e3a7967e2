// Errors, as the user sees them.
#pragma once

#include <string>

#include "reports/sources.hpp"
#include "runtime/error.hpp"

namespace sild {

// The position and message, the source line with a caret, hints, and the innermost calls.
// `program` is the text of the whole program, if there is such a thing.
std::string report(const Error& error, const Sources& sources, std::string_view program,
                   bool colour);

}  // namespace sild
