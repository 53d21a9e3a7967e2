#include "views/screen.hpp"

#include <clocale>
#include <cwchar>
#if __has_include(<xlocale.h>)
#include <xlocale.h>  // where macOS declares newlocale
#endif

#include "runtime/utf8.hpp"

namespace sild {
namespace {

// The C library knows widths only in a UTF-8 locale, whatever the user's own may be.
std::size_t columns_of(char32_t code) {
  if (code < 0x80) return 1;
  static auto* const utf8 = [] {
    auto* const found = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return found != nullptr ? found : newlocale(LC_CTYPE_MASK, "en_US.UTF-8", nullptr);
  }();
  auto* const previous = uselocale(utf8);
  const int width = wcwidth(static_cast<wchar_t>(code));
  uselocale(previous);
  return width < 0 ? 1 : static_cast<std::size_t>(width);
}

}  // namespace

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

std::size_t columns(std::string_view text) {
  std::size_t total = 0;
  while (!text.empty()) {
    const Character c = first_character(text);
    total += columns_of(c.code);
    text.remove_prefix(c.size);
  }
  return total;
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
