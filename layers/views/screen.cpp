#include "views/screen.hpp"

#include "runtime/utf8.hpp"

namespace sild {

std::string printable(std::string_view text, bool keep_lines) {
  std::string shown;
  while (!text.empty()) {
    const Character c = first_character(text);
    const bool is_character = c.code != not_utf8 && c.code != 0xFFFE && c.code != 0xFFFF;
    const bool unsafe = !is_character || (is_control(c.code) && !(keep_lines && c.code == '\n'));
    shown += c.code == '\t' ? " " : unsafe ? "\uFFFD" : text.substr(0, c.size);
    text.remove_prefix(c.size);
  }
  return shown;
}

std::string repeat(std::string_view text, std::size_t times) {
  std::string all;
  while (times-- > 0) all += text;
  return all;
}

std::string counted(std::uint64_t count, std::string_view noun) {
  return std::to_string(count) + " " + std::string(noun) + (count == 1 ? "" : "s");
}

}  // namespace sild
