// The case and the width of characters, as the C library has them for UTF-8. The user's own locale
// plays no part, so a script gives the same for everyone.
#pragma once

#include <string>
#include <string_view>

namespace sild {

// Throws an Error if the text has more than ASCII, and the system has no locale for UTF-8. Without
// one, the functions below leave such characters as they are, and one column wide.
void expect_known_letters(std::string_view who, std::string_view text);

char32_t small_letter(char32_t c);
// Bytes that are not UTF-8 are kept.
std::string in_capitals(std::string_view text);
std::string in_small_letters(std::string_view text);

// The columns that a text takes on a terminal: two for 車, none for a combining accent.
std::size_t columns(std::string_view text);

}  // namespace sild
