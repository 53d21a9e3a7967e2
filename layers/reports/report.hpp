// Errors, as the user sees them.
#pragma once

#include <string>

#include "reports/sources.hpp"
#include "runtime/error.hpp"

namespace sild {

// A page may wrap a line, so there the caret is a U+0001 in front of its place in the line itself.
enum class Style { Plain, Colour, Page };

// The position and message, the source line with a caret, hints, and the innermost calls.
// `program` is the text of the whole program, if there is such a thing.
std::string report(const Error& error, const Sources& sources, std::string_view program,
                   Style style);
// The same, for a check that does not hold.
std::string report_check(const Excerpt& at, Value got, Value expected, Style style);

}  // namespace sild
