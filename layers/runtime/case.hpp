// Capital and small letters, for Latin, Greek and Cyrillic. The C library knows them only in a
// locale that may not be installed, and a script must give the same everywhere.
#pragma once

#include <string>
#include <string_view>

namespace sild {

// Any other character is given back as it is.
char32_t small_letter(char32_t c);
// Bytes that are not UTF-8 are kept.
std::string in_capitals(std::string_view text);
std::string in_small_letters(std::string_view text);

}  // namespace sild
