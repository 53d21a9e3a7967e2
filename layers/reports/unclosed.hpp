// Where a ")" was left out. The reader only finds that out at the end of the text, so this tries a
// ")" after each word, and sees where it leaves the fewest oddities.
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

// For an error whose fault is UnclosedCode or UnclosedData. Gives nothing unless one line is best.
std::optional<MissingClose> find_missing_close(const Error& error);

}  // namespace sild
