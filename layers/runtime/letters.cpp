#include "runtime/letters.hpp"

#include <clocale>
#include <cwchar>
#include <cwctype>
#if __has_include(<xlocale.h>)
#include <xlocale.h>  // where macOS declares newlocale
#endif

#include "runtime/error.hpp"
#include "runtime/fields.hpp"
#include "runtime/text.hpp"
#include "runtime/utf8.hpp"

namespace sild {
namespace {

// It is loaded at the first character beyond ASCII, and so costs most runs nothing.
locale_t utf8() {
  static auto* const locale = [] {
    auto* const found = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
    return found != nullptr ? found : newlocale(LC_CTYPE_MASK, "en_US.UTF-8", nullptr);
  }();
  return locale;
}

char32_t capital_letter(char32_t c) {
  if (c < 0x80) return c >= 'a' && c <= 'z' ? c - 32 : c;
  return utf8() != nullptr ? static_cast<char32_t>(towupper_l(static_cast<wint_t>(c), utf8())) : c;
}

bool has_case(char32_t c) { return small_letter(c) != c || capital_letter(c) != c; }

std::size_t columns_of(char32_t c) {
  if (c < 0x80) return 1;
  auto* const usual = uselocale(utf8());
  const int width = wcwidth(static_cast<wchar_t>(c));
  uselocale(usual);
  return width < 0 ? 1 : static_cast<std::size_t>(width);
}

}  // namespace

void expect_known_letters(std::string_view who, std::string_view text) {
  expect_utf8(who, text);
  if (is_ascii(text) || utf8() != nullptr) return;
  throw Error(Kind::Plain, std::string(who) + " needs the locale C.UTF-8 for this text",
              "install that locale; on Debian it is in the package libc-bin");
}

char32_t small_letter(char32_t c) {
  if (c < 0x80) return c >= 'A' && c <= 'Z' ? c + 32 : c;
  return utf8() != nullptr ? static_cast<char32_t>(towlower_l(static_cast<wint_t>(c), utf8())) : c;
}

static std::string changed_in_ascii(std::string text, char32_t change(char32_t)) {
  for (char& c : text) c = static_cast<char>(change(static_cast<char32_t>(c & 0x7F)));
  return text;
}

std::string in_capitals(std::string_view text) {
  if (is_ascii(text)) return changed_in_ascii(std::string(text), capital_letter);
  std::string changed;
  for (Character c{}; !text.empty(); text.remove_prefix(c.size)) {
    c = first_character(text);
    if (c.code == not_utf8 || c.code == U'ß') {
      changed += c.code == not_utf8 ? text.substr(0, 1) : "SS";
    } else {
      append_utf8(changed, capital_letter(c.code));
    }
  }
  return changed;
}

// At the end of a word, a small sigma has a shape of its own.
std::string in_small_letters(std::string_view text) {
  if (is_ascii(text)) return changed_in_ascii(std::string(text), small_letter);
  std::string changed;
  for (char32_t before = ' '; !text.empty();) {
    const Character c = first_character(text);
    if (c.code == not_utf8) changed += text.front();
    text.remove_prefix(c.size);
    const bool is_last_sigma = c.code == U'Σ' && has_case(before) &&
                               (text.empty() || !has_case(first_character(text).code));
    if (c.code != not_utf8) append_utf8(changed, is_last_sigma ? U'ς' : small_letter(c.code));
    before = c.code;
  }
  return changed;
}

std::size_t columns(std::string_view text) {
  if (is_ascii(text)) return text.size();
  std::size_t total = 0;
  for (Character c{}; !text.empty(); text.remove_prefix(c.size))
    total += columns_of((c = first_character(text)).code);
  return total;
}

}  // namespace sild
