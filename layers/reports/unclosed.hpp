// Where a ")" was left out. The reader only finds that out at the end of the text, so this goes by
// clues: the indentation, blank lines, and forms that cannot be what was meant.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "runtime/error.hpp"

namespace sild {

struct MissingClose {
  std::size_t line;
  std::string clue;  // empty if the form has only that line
};

// For an error whose fault is UnclosedCode or UnclosedData. Gives nothing if there is no clue.
std::optional<MissingClose> find_missing_close(const Error& error);

}  // namespace sild
