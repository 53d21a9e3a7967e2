#include "numbers/amounts.hpp"

#include <algorithm>
#include <array>

#include "numbers/number.hpp"
#include "runtime/error.hpp"
#include "runtime/text.hpp"
#include "runtime/utf8.hpp"

namespace sild {
namespace {

bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
bool is_currency(char32_t c) {
  return c == '$' || (c >= U'¢' && c <= U'¥') || c == U'฿' || (c >= U'₠' && c <= U'₿');
}

// Those that are written with letters, each before any that it starts with. Codes of ISO 4217 that
// are more often something else, as PHP and ALL are, are left out.
constexpr auto currency_names = std::to_array<std::string_view>(
    {"AED", "ARS", "AU$", "AUD", "A$",  "BGN", "BRL", "CA$", "CAD", "CHF", "CLP", "CNY",
     "CZK", "C$",  "DKK", "EGP", "EUR", "Fr.", "Ft",  "GBP", "HK$", "HKD", "HUF", "IDR",
     "ILS", "INR", "ISK", "JPY", "KES", "KRW", "Kč",  "kr.", "kr",  "MXN", "MYR", "NGN",
     "NOK", "NZ$", "NZD", "PKR", "PLN", "RON", "RSD", "RUB", "R$",  "SAR", "SEK", "SGD",
     "THB", "TRY", "TWD", "UAH", "US$", "USD", "VND", "ZAR", "zł"});

// The text that is left, from which each of these takes what it finds.
struct Rest {
  std::string_view text;

  char32_t next() const { return text.empty() ? 0 : first_character(text).code; }
  void pass() { text.remove_prefix(first_character(text).size); }

  bool take(char32_t c) { return next() == c && (pass(), true); }
  std::string_view take_bytes(std::size_t count) {
    return std::exchange(text, text.substr(count)).substr(0, count);
  }
  std::string_view take_digits() {
    std::size_t count = 0;
    while (count < text.size() && text[count] >= '0' && text[count] <= '9') ++count;
    return take_bytes(count);
  }

  std::string_view take_currency() {
    if (is_currency(next())) return take_bytes(first_character(text).size);
    if (next() < 'A' || next() > 'z') return {};
    for (const std::string_view name : currency_names) {
      if (name[0] == text[0] && text.starts_with(name)) return take_bytes(name.size());
    }
    return {};
  }

  // The whole part, without what sets its groups off.
  std::string take_groups(char32_t other_mark) {
    std::string digits(take_digits());
    const char32_t gap = next();
    const bool may_be_group = !digits.empty() && digits.size() <= 3 && digits[0] != '0';
    const bool is_gap =
        gap == other_mark || std::u32string_view(U" '’\u00A0\u202F").find(gap) != std::string::npos;
    if (!may_be_group || !is_gap) return digits;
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
  std::string_view currency;
  int pluses = 0;
  int minuses = 0;
  int parentheses = 0;

  // Says whether there was a parenthesis.
  bool take_from(Rest& rest, char32_t parenthesis) {
    for (const int before = parentheses;;) {
      if (currency.empty() && !(currency = rest.take_currency()).empty()) continue;
      const char32_t c = rest.next();
      pluses += c == '+' ? 1 : 0;
      minuses += c == '-' || c == U'−' ? 1 : 0;
      parentheses += c == parenthesis ? 1 : 0;
      const bool is_sign = c == '+' || c == '-' || c == U'−' || c == parenthesis;
      if (!is_sign && !is_space(c)) return parentheses > before;
      rest.pass();
    }
  }
};

// An area code, as in (030); or +49 170 123 456, whose groups only happen to have three digits.
bool is_telephone(std::string_view text, std::string_view digits) {
  if (text.starts_with("(0")) return digits.size() > 1;
  return text.starts_with('+') && digits.size() >= 9 && text.size() > digits.size() + 1 &&
         text.find(',') == std::string_view::npos;
}

// Of a text that has groups of three digits, as 192.168.100.200 has.
bool is_network_address(std::string_view text) {
  int parts = 0;
  for (Rest rest{text}; parts == 0 || rest.take('.'); ++parts) {
    if (const std::string_view part = rest.take_digits(); part.size() == 3 && part > "255") break;
    if (rest.text.empty()) return parts == 3;
  }
  return false;
}

// The numeral for a text under one mark, or nothing. Its first signs have been taken.
std::string numeral_of(std::string_view text, Rest rest, Signs& signs, char mark) {
  const bool opens = signs.parentheses > 0;
  std::string numeral = rest.take_groups(mark == '.' ? ',' : '.');
  const bool has_places = rest.take(static_cast<char32_t>(mark));
  if (has_places) {
    const std::string_view places = rest.take_digits();
    if (places.empty()) return {};
    numeral.append(numeral.empty() ? "0." : ".").append(places);
  }
  const bool closes = signs.take_from(rest, ')');
  if (numeral.empty() || !rest.text.empty() || opens != closes ||
      2 * (signs.pluses + signs.minuses) + signs.parentheses > 2)
    return {};
  if (!has_places && signs.currency.empty() && is_telephone(text, numeral)) return {};
  return signs.minuses > 0 || opens ? "-" + numeral : numeral;
}

// As Amount::parse, but a numeral is one too. That is just itself, unless a comma is to be
// expected.
std::optional<Amount> readings_of(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; }))
    return {};
  const bool is_numeral = Decimal::parse(text).has_value();
  const bool expects_comma = row_context.has_semicolons || row_context.decimal_mark == ',';
  if (!is_numeral) return Amount::parse(text);
  if (text.find('.') == std::string_view::npos)
    return Amount{std::string(text), std::string(text), {}};
  Amount amount = expects_comma ? Amount::parse(text).value_or(Amount()) : Amount();
  amount.by_point = text;
  return amount;
}

// The mark that an amount must have, or else 0.
char only_mark(const Amount& amount) {
  return amount.by_comma.empty() ? '.' : amount.by_point.empty() ? ',' : '\0';
}

}  // namespace

std::optional<Amount> Amount::parse(std::string_view text) {
  Rest rest{text};
  Signs by_point;
  by_point.take_from(rest, '(');
  if (!is_digit(rest.next()) && rest.next() != '.' && rest.next() != ',') return {};
  Signs by_comma = by_point;
  Amount amount{numeral_of(text, rest, by_point, '.'), numeral_of(text, rest, by_comma, ','), {}};
  if (amount.by_point.empty() && amount.by_comma.empty()) return {};
  const std::string_view currency = (amount.by_point.empty() ? by_comma : by_point).currency;
  amount.currency = currency == "EUR" ? "€" : currency == "GBP" ? "£" : currency;
  return amount;
}

// ---- Columns of amounts

Value Notation::read(std::string_view text) {
  if (text.empty() || (text[0] >= 'a' && text[0] < 'z' && text[0] != 'k')) return nil;
  const std::optional<Fixed> quick = Fixed::parse(text, mark_ == ',' ? ',' : '.');
  if (!quick || (quick->places > 0 && mark_ == 0)) return read_slowly(trim(text));
  return quick->value(quick->places > 0 && mark_ == ',' ? Spelt::WithAComma : Spelt::InAField);
}

Value Notation::read_slowly(std::string_view text) {
  const std::optional<Amount> amount = readings_of(text);
  if (!amount || (mark_ != ',' && is_network_address(text))) return nil;
  char mark = only_mark(*amount);
  if (amount->by_point != amount->by_comma) {
    if (mark == 0) mark = mark_ != 0 ? mark_ : overheard_;
    if (mark == 0) return make_field(text, Origin::TwoReadings);
    if (mark_ == 0) mark_ = mark;
    if (mark != mark_) return make_field(text, Origin::OtherMark);
  }
  if (currency_.empty()) currency_ = amount->currency;
  if (!amount->currency.empty() && amount->currency != currency_)
    return make_field(text, Origin::OtherCurrency);
  const std::optional<Fixed> quick = Fixed::parse(text, mark == ',' ? ',' : '.');
  if (!quick) return read_field(amount->numeral(mark), text);
  return quick->value(mark == ',' ? Spelt::WithAComma : Spelt::InAField);
}

void Notation::overhear(std::string_view text) {
  if (std::none_of(text.begin(), text.end(), [](char c) { return c == '.' || c == ','; })) return;
  if (const std::optional<Amount> amount = readings_of(trim(text))) overheard_ = only_mark(*amount);
}

std::string about_doubt(std::string_view text, Origin origin) {
  if (origin == Origin::Quoted) return "-F leaves the quotes on this field; --csv takes them off";
  const Amount amount = readings_of(trim(text)).value_or(Amount());
  if (origin == Origin::OtherCurrency) {
    return "its column has had another currency than this one, " + std::string(amount.currency) +
           "; take one currency at a time, with -w and search";
  }
  if (origin == Origin::OtherMark) {
    return std::string("this is a number only under --decimal ") + only_mark(amount) + ", but " +
           (row_context.decimal_mark != 0 ? "the other mark was named"
                                          : "its column has had the other mark") +
           "; mend the field, as with (number (replace ...))";
  }
  return "this is " + amount.by_point + " under --decimal . and " + amount.by_comma +
         " under --decimal , so name the mark";
}

void refuse_doubtful(std::string_view who, Value field) try {
  reject(who, "a number", field, Fault::NotANumber);
} catch (Error& error) {
  error.hint = about_doubt(field.text(), origin_of(field));
  throw;
}

// ---- Texts that are no amounts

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
    const bool is_sign =
        is_currency(c) || std::u32string_view(U",%'\u00A0\u202F").find(c) != std::string_view::npos;
    if (!is_digit(c) && !is_sign &&
        std::u32string_view(U" .+-()").find(c) == std::string_view::npos)
      return false;
    digits += is_digit(c) ? 1 : 0;
    has_sign = has_sign || is_sign;
  }
  return digits > 0 && has_sign;
}

}  // namespace sild
