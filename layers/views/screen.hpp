// Text as a terminal shows it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>

#include "runtime/letters.hpp"

namespace sild {

// Replaces tabs with spaces, and other control characters and all that is no character with U+FFFD.
std::string printable(std::string_view text, bool keep_lines = false);

std::string repeat(std::string_view text, std::size_t times);

// "1 cell", "2 cells".
std::string counted(std::uint64_t count, std::string_view noun);

}  // namespace sild
