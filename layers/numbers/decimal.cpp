#include "numbers/decimal.hpp"

#include <algorithm>
#include <charconv>

#include "runtime/error.hpp"

namespace sild {
namespace {

constexpr std::int64_t most_whole_digits = 309;  // the range of a double, which data comes from
constexpr std::int64_t most_places = 1000;
constexpr std::int64_t result_digits = 30;
constexpr std::int64_t quotient_digits = 15;

std::int64_t size(const std::string& digits) { return static_cast<std::int64_t>(digits.size()); }
std::string zeros(std::int64_t n) {
  std::string text(static_cast<std::size_t>(std::max<std::int64_t>(n, 0)), '0');
  return text;
}
void trim(std::string& digits) { digits.erase(0, digits.find_first_not_of('0')); }
std::int64_t whole_digits(const Decimal& x) { return size(x.digits) - x.places; }

bool is_less(const std::string& x, const std::string& y) {
  return x.size() != y.size() ? x.size() < y.size() : x < y;
}

// x + y * factor, which must not be negative.
std::string add(std::string x, const std::string& y, int factor) {
  x.insert(0, zeros(size(y) - size(x)) + "0");
  int carry = 0;
  auto from = y.rbegin();
  for (auto to = x.rbegin(); to != x.rend(); ++to) {
    const int sum = *to - '0' + carry + (from != y.rend() ? (*from++ - '0') * factor : 0);
    carry = sum < 0 ? -1 : sum / 10;
    *to = static_cast<char>('0' + sum - carry * 10);
  }
  trim(x);
  return x;
}

// The digits of x, given this many places, which must be no fewer than it has.
std::string scaled(const Decimal& x, std::int64_t places) {
  if (!x.digits.empty() && whole_digits(x) > most_whole_digits) {
    throw Error(Kind::Arithmetic,
                "a decimal is too large: it has over 309 digits before the point");
  }
  if (x.places > most_places) throw Error(Kind::Arithmetic, "a decimal has over 1000 places");
  return x.digits.empty() ? "" : x.digits + zeros(places - x.places);
}

// Rounds half away from zero. The whole part and the first place are always kept.
Decimal rounded(Decimal x, std::int64_t digits) {
  if (x.digits.empty()) x.places = std::min(x.places, digits);
  const std::int64_t extra = std::min(size(x.digits) - digits, x.places - 1);
  if (extra <= 0) return x;
  const auto kept = static_cast<std::size_t>(size(x.digits) - extra);
  x.digits = add(x.digits.substr(0, kept), "1", x.digits[kept] >= '5' ? 1 : 0);
  x.places -= extra;
  return x;
}

// A quotient or a root, as it is given.
Decimal shortened(Decimal x) {
  x = rounded(x, quotient_digits);
  for (; x.places > 0 && x.digits.back() == '0'; --x.places) x.digits.pop_back();
  return x;
}

// An exponent does not take places away: 1e3 is 1000.
std::int64_t places_of(const Decimal& x) {
  return std::clamp<std::int64_t>(x.places, 0, most_places);
}

}  // namespace

std::optional<Decimal> Decimal::parse(std::string_view numeral) {
  const auto take = [&](std::string_view any) {
    const bool found = !numeral.empty() && any.find(numeral[0]) < any.size();
    return found ? std::exchange(numeral, numeral.substr(1))[0] : '\0';
  };
  const auto take_digits = [&] {
    const std::string_view run = numeral.substr(0, numeral.find_first_not_of("0123456789"));
    numeral.remove_prefix(run.size());
    return run;
  };
  Decimal x;
  x.negative = take("+-") == '-';
  x.digits = take_digits();
  x.whole = numeral.empty();
  if (take(".") != 0) {
    const std::string_view fraction = take_digits();
    x.digits += fraction;
    x.places = static_cast<std::int64_t>(fraction.size());
  }
  if (x.digits.empty()) return {};
  if (take("eE") != 0) {
    const int sign = take("+-") == '-' ? -1 : 1;
    const std::string_view power = take_digits();
    std::int64_t exponent = 0;
    const auto fault = std::from_chars(power.data(), power.data() + power.size(), exponent).ec;
    if (fault != std::errc() || exponent > INT64_MAX / 2) return {};
    x.places -= sign * exponent;
  }
  trim(x.digits);
  return numeral.empty() ? std::optional(x) : std::nullopt;
}

std::optional<std::int64_t> Decimal::to_integer() const {
  const std::string text = (negative ? "-0" : "0") + digits;
  std::int64_t n = 0;
  const bool fits = std::from_chars(text.data(), text.data() + text.size(), n).ec == std::errc();
  return whole && fits ? std::optional(n) : std::nullopt;
}

std::string Decimal::text() const {
  const Decimal x = rounded(*this, result_digits);
  const std::int64_t shown = std::max<std::int64_t>(places_of(x), 1);
  std::string text = scaled(x, shown);
  text.insert(0, zeros(shown + 1 - size(text)));
  text.insert(text.end() - static_cast<std::ptrdiff_t>(shown), '.');
  return negative && !digits.empty() ? '-' + text : text;
}

std::string Decimal::text(std::int64_t wanted) const {
  std::string units = scaled(*this, std::max(places, wanted));
  if (places > wanted) {
    units.insert(0, zeros(places - wanted - size(units)));
    const auto kept = static_cast<std::size_t>(size(units) - (places - wanted));
    units = add(units.substr(0, kept), "1", units[kept] >= '5' ? 1 : 0);
  }
  const std::string sign = negative && !units.empty() ? "-" : "";
  if (wanted <= 0) return units.empty() ? "0" : sign + units + zeros(-wanted);
  units.insert(0, zeros(wanted + 1 - size(units)));
  units.insert(units.end() - static_cast<std::ptrdiff_t>(wanted), '.');
  return sign + units;
}

int compare(const Decimal& x, const Decimal& y) {
  const auto sign = [](const Decimal& z) { return z.digits.empty() ? 0 : z.negative ? -1 : 1; };
  if (sign(x) != sign(y) || sign(x) == 0) return sign(x) - sign(y);
  if (whole_digits(x) != whole_digits(y))
    return whole_digits(x) < whole_digits(y) ? -sign(x) : sign(x);
  const std::int64_t longer = size(x.digits) - size(y.digits);
  return sign(x) * std::clamp((x.digits + zeros(-longer)).compare(y.digits + zeros(longer)), -1, 1);
}

Decimal operator+(const Decimal& x, const Decimal& y) {
  const std::int64_t places = std::max(places_of(x), places_of(y));
  const std::string a = scaled(x, places);
  const std::string b = scaled(y, places);
  const int factor = x.negative == y.negative ? 1 : -1;
  if (is_less(a, b)) return {y.negative, add(b, a, factor), places};
  return {x.negative, add(a, b, factor), places};
}

Decimal operator*(const Decimal& x, const Decimal& y) {
  const std::string a = scaled(x, places_of(x));
  Decimal product{x.negative != y.negative, "", places_of(x) + places_of(y)};
  for (const char digit : scaled(y, places_of(y))) {
    product.digits = add(product.digits + '0', a, digit - '0');
  }
  // Only `text` rounds. A long chain of products is cut short, far beyond the digits that it shows.
  if (product.digits.empty()) product.places = std::min(product.places, result_digits);
  const std::int64_t extra =
      std::min(product.places - most_places, size(product.digits) - 2 * result_digits);
  if (extra > 0) {
    product.digits.resize(product.digits.size() - static_cast<std::size_t>(extra));
    product.places -= extra;
  }
  return product;
}

// Long division, to one more digit than is kept. The divisor must not be zero.
Decimal operator/(const Decimal& x, const Decimal& y) {
  const std::string by = scaled(y, places_of(y));
  const std::string dividend = scaled(x, places_of(x));
  if (dividend.empty()) return {};
  Decimal quotient{x.negative != y.negative, "", places_of(x) - places_of(y)};
  std::string rest;
  for (std::size_t i = 0;
       i < dividend.size() || size(quotient.digits) <= quotient_digits || quotient.places < 2;
       ++i) {
    rest += i < dividend.size() ? dividend[i] : '0';
    quotient.places += i < dividend.size() ? 0 : 1;
    trim(rest);
    char digit = '0';
    for (; !is_less(rest, by); ++digit) rest = add(rest, by, -1);
    if (digit != '0' || !quotient.digits.empty()) quotient.digits += digit;
  }
  return shortened(quotient);
}

// Much like long division: each two digits of x give one of the root.
Decimal square_root(const Decimal& x) {
  if (x.digits.empty()) return {};
  if (x.negative) throw Error(Kind::Arithmetic, "a negative number has no square root");
  const std::int64_t places = places_of(x) + places_of(x) % 2;
  std::string square = scaled(x, places);
  square.insert(0, square.size() % 2, '0');
  Decimal root{false, "", places / 2};
  std::string rest;
  for (std::size_t i = 0;
       i < square.size() || size(root.digits) <= quotient_digits || root.places < 2; i += 2) {
    rest += i < square.size() ? square.substr(i, 2) : "00";
    root.places += i < square.size() ? 0 : 1;
    trim(rest);
    // As the last digit of r goes up by one, r squared grows by 2r + 1.
    root.digits += '0';
    for (std::string step; !is_less(rest, step = add("1", root.digits, 2)); ++root.digits.back()) {
      rest = add(rest, step, -1);
    }
  }
  return shortened(root);
}

}  // namespace sild
