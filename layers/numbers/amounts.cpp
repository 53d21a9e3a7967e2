#include "numbers/amounts.hpp"

#include <algorithm>
#include <array>

#include "runtime/text.hpp"
#include "runtime/utf8.hpp"

namespace sild {
namespace {

bool is_currency(char32_t c) {
  return c == '$' || (c >= U'¢' && c <= U'¥') || c == U'฿' || (c >= U'₠' && c <= U'₿');
}

// The text that is left, from which each of these takes what it finds.
struct Rest {
  std::string_view text;

  char32_t next() const { return text.empty() ? 0 : first_character(text).code; }
  void pass() { text.remove_prefix(first_character(text).size); }

  bool take(char32_t c) { return next() == c && (pass(), true); }
  std::string_view take_digits() {
    const std::string_view digits = text.substr(0, text.find_first_not_of("0123456789"));
    text.remove_prefix(digits.size());
    return digits;
  }

  // The whole part, without what sets its groups off.
  std::string take_groups(char32_t other_mark) {
    std::string digits(take_digits());
    const char32_t gap = next();
    const bool may_be_group = !digits.empty() && digits.size() <= 3 && digits[0] != '0';
    if (!may_be_group || (gap != other_mark && gap != ' ' && gap != 0xA0 && gap != 0x202F))
      return digits;
    for (Rest ahead = *this; ahead.take(gap); *this = ahead) {
      const std::string_view group = ahead.take_digits();
      if (group.size() != 3) break;
      digits += group;
    }
    return digits;
  }
};

// What stands on either side of the digits, in any order and with any spaces.
struct Signs {
  int currencies = 0;
  int pluses = 0;
  int minuses = 0;
  int parentheses = 0;

  // Says whether there was a parenthesis.
  bool take_from(Rest& rest, char32_t parenthesis) {
    const int before = parentheses;
    for (;; rest.pass()) {
      const char32_t c = rest.next();
      currencies += is_currency(c) ? 1 : 0;
      pluses += c == '+' ? 1 : 0;
      minuses += c == '-' || c == U'−' ? 1 : 0;
      parentheses += c == parenthesis ? 1 : 0;
      const bool is_sign = is_currency(c) || c == '+' || c == '-' || c == U'−' || c == parenthesis;
      if (!is_sign && !is_space(c)) return parentheses > before;
    }
  }
};

// An area code, as in (030); or +49 170 123 456, whose groups only happen to have three digits.
bool is_telephone(std::string_view text, std::string_view digits) {
  if (text.starts_with("(0")) return digits.size() > 1;
  return text.starts_with('+') && digits.size() >= 9 && text.size() > digits.size() + 1 &&
         text.find(',') == std::string_view::npos;
}

}  // namespace

std::optional<std::string> numeral_of_amount(std::string_view text, char mark) {
  Rest rest{text = trim(text)};
  Signs signs;
  const bool opens = signs.take_from(rest, '(');
  std::string numeral = rest.take_groups(mark == '.' ? ',' : '.');
  const bool has_places = rest.take(static_cast<char32_t>(mark));
  if (has_places) {
    const std::string_view places = rest.take_digits();
    if (places.empty()) return {};
    numeral.append(numeral.empty() ? "0." : ".").append(places);
  }
  const bool closes = signs.take_from(rest, ')');
  if (numeral.empty() || !rest.text.empty() || opens != closes || signs.currencies > 1 ||
      2 * (signs.pluses + signs.minuses) + signs.parentheses > 2)
    return {};
  if (!has_places && signs.currencies == 0 && is_telephone(text, numeral)) return {};
  return signs.minuses > 0 || opens ? "-" + numeral : numeral;
}

std::string decimal_options_for(std::string_view text) {
  const std::optional<std::string> by_point = numeral_of_amount(text, '.');
  const std::optional<std::string> by_comma = numeral_of_amount(text, ',');
  if (!by_point && !by_comma) return {};
  if (!by_point || !by_comma || by_point == by_comma)
    return by_point ? "--decimal ." : "--decimal ,";
  return "--decimal . (for " + *by_point + ") or --decimal , (for " + *by_comma + ")";
}

bool has_digit(std::string_view text) {
  // From Unicode 14's category Nd, in which each script has ten digits in a row.
  static constexpr auto zeros = std::to_array<char32_t>(
      {0x30,    0x660,   0x6F0,   0x7C0,   0x966,   0x9E6,   0xA66,   0xAE6,   0xB66,   0xBE6,
       0xC66,   0xCE6,   0xD66,   0xDE6,   0xE50,   0xED0,   0xF20,   0x1040,  0x1090,  0x17E0,
       0x1810,  0x1946,  0x19D0,  0x1A80,  0x1A90,  0x1B50,  0x1BB0,  0x1C40,  0x1C50,  0xA620,
       0xA8D0,  0xA900,  0xA9D0,  0xA9F0,  0xAA50,  0xABF0,  0xFF10,  0x104A0, 0x10D30, 0x11066,
       0x110F0, 0x11136, 0x111D0, 0x112F0, 0x11450, 0x114D0, 0x11650, 0x116C0, 0x11730, 0x118E0,
       0x11950, 0x11C50, 0x11D50, 0x11DA0, 0x16A60, 0x16AC0, 0x16B50, 0x1D7CE, 0x1D7D8, 0x1D7E2,
       0x1D7EC, 0x1D7F6, 0x1E140, 0x1E2F0, 0x1E950, 0x1FBF0});
  for (Rest rest{text}; !rest.text.empty(); rest.pass()) {
    const char32_t c = rest.next();
    if (std::any_of(zeros.begin(), zeros.end(), [&](char32_t zero) { return c - zero < 10; }))
      return true;
    if ((c >= U'¼' && c <= U'¾') || (c >= U'⅐' && c <= U'⅞')) return true;
  }
  return false;
}

bool looks_like_amount(std::string_view text) {
  std::size_t digits = 0;
  bool has_sign = false;
  for (Rest rest{trim(text)}; !rest.text.empty(); rest.pass()) {
    const char32_t c = rest.next();
    const bool is_digit = c >= '0' && c <= '9';
    const bool is_sign =
        is_currency(c) || std::u32string_view(U",%'\u00A0\u202F").find(c) != std::string_view::npos;
    if (!is_digit && !is_sign && std::u32string_view(U" .+-()").find(c) == std::string_view::npos)
      return false;
    digits += is_digit ? 1 : 0;
    has_sign = has_sign || is_sign;
  }
  return digits > 0 && has_sign;
}

}  // namespace sild
