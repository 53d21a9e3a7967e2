#include "numbers/dressed.hpp"

#include <algorithm>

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
  bool take_currency() { return is_currency(next()) && (pass(), true); }
  void take_spaces() { text.remove_prefix(span(text, true)); }
  std::string_view take_sign() { return take('-') ? "-" : take('+') ? "+" : ""; }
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

}  // namespace

std::optional<std::string> undressed(std::string_view text, char mark) {
  Rest rest{trim(text)};
  std::string_view sign = rest.take_sign();
  const bool starts_with_currency = rest.take_currency();
  if (starts_with_currency) rest.take_spaces();
  if (sign.empty()) sign = rest.take_sign();
  std::string numeral = rest.take_groups(mark == '.' ? ',' : '.');
  if (rest.take(static_cast<char32_t>(mark))) {
    const std::string_view places = rest.take_digits();
    if (places.empty()) return {};
    numeral.append(numeral.empty() ? "0." : ".").append(places);
  }
  rest.take_spaces();
  if (!starts_with_currency) rest.take_currency();
  if (numeral.empty() || !rest.text.empty()) return {};
  return sign == "-" ? "-" + numeral : numeral;
}

std::string decimal_options_for(std::string_view text) {
  const std::optional<std::string> by_point = undressed(text, '.');
  const std::optional<std::string> by_comma = undressed(text, ',');
  if (!by_point && !by_comma) return {};
  if (!by_point || !by_comma || by_point == by_comma)
    return by_point ? "--decimal ." : "--decimal ,";
  return "--decimal . (for " + *by_point + ") or --decimal , (for " + *by_comma + ")";
}

bool is_dressed_number(std::string_view text) {
  std::size_t digits = 0;
  bool is_dressed = false;
  for (Rest rest{trim(text)}; !rest.text.empty(); rest.pass()) {
    const char32_t c = rest.next();
    const bool is_digit = c >= '0' && c <= '9';
    const bool is_dress =
        is_currency(c) || std::u32string_view(U",%'\u00A0\u202F").find(c) != std::string_view::npos;
    if (!is_digit && !is_dress && std::u32string_view(U" .+-()").find(c) == std::string_view::npos)
      return false;
    digits += is_digit ? 1 : 0;
    is_dressed = is_dressed || is_dress;
  }
  return digits > 0 && is_dressed;
}

}  // namespace sild
