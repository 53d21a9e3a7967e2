// The words of a text that cannot be read, or not yet, and where they stand on the page.
#pragma once

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace sild {

struct Word {
  std::string_view text{};
  std::size_t at = 0;
  std::size_t column = 0;
  std::size_t line_ends = 0;  // since the word before
  bool follows_blank_line = false;
  char mark = 0;  // the ' or the like in front of it
};

// A parenthesis is a word too, and so is a string. A comment is none.
std::vector<Word> words_of(std::string_view text);
// The names that its top-level forms define.
std::set<std::string> names_defined_in(std::string_view text);

}  // namespace sild
