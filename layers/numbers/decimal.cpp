#include "numbers/decimal.hpp"

#include <algorithm>
#include <charconv>

#include "runtime/error.hpp"

namespace sild {
namespace {

constexpr std::int64_t most_integer_digits = 10'000;
constexpr std::int64_t most_whole_digits = 309;  // the range of a double, which data comes from
constexpr std::int64_t most_places = 1000;
constexpr std::int64_t result_digits = 30;
constexpr std::int64_t quotient_digits = 15;

std::int64_t whole_digits(const Decimal& x) { return x.units.digits() - x.places; }

// The units of x, given this many places, which must be no fewer than it has.
Natural scaled(const Decimal& x, std::int64_t places) {
  check_range(x);
  Natural units = x.units;
  units.shift_up(places - x.places);
  return units;
}

// Halves go away from zero.
void round_off(Natural& units, std::int64_t digits) {
  if (units.shift_down(digits) >= 5) units += Natural(1);
}

// The whole part and the first place are always kept.
void round_to(Decimal& x, std::int64_t digits) {
  if (x.is_zero()) x.places = std::min(x.places, digits);
  const std::int64_t extra = std::min(x.units.digits() - digits, x.places - 1);
  if (extra <= 0) return;
  round_off(x.units, extra);
  x.places -= extra;
}

// An exponent does not take places away: 1e3 is 1000.
std::int64_t places_of(const Decimal& x) {
  return std::clamp<std::int64_t>(x.places, 0, most_places);
}

std::string numeral(bool is_negative, const Natural& units, std::int64_t places) {
  std::string text;
  text.reserve(static_cast<std::size_t>(std::max(units.digits(), places + 1) + 2));
  if (is_negative) text += '-';
  units.write(text, places + 1);
  if (places > 0) text.insert(text.end() - static_cast<std::ptrdiff_t>(places), '.');
  return text;
}

}  // namespace

void check_range(const Decimal& x) {
  if (!x.is_zero() && whole_digits(x) > (x.whole ? most_integer_digits : most_whole_digits)) {
    throw Error(Kind::Arithmetic,
                x.whole ? "an integer is too large: it has over 10,000 digits"
                        : "a decimal is too large: it has over 309 digits before the point");
  }
  if (x.places > most_places) throw Error(Kind::Arithmetic, "a decimal has over 1000 places");
}

Decimal Decimal::of(std::int64_t units, std::int64_t places) {
  const auto bits = static_cast<std::uint64_t>(units);
  return {units < 0, Natural(units < 0 ? -bits : bits), places, places == 0};
}

std::optional<Decimal> Decimal::parse(std::string_view numeral) {
  const auto take = [&](char one, char other) {
    const bool found = numeral.starts_with(one) || numeral.starts_with(other);
    return found ? std::exchange(numeral, numeral.substr(1))[0] : '\0';
  };
  const auto take_digits = [&] {
    std::size_t size = 0;
    while (size < numeral.size() && numeral[size] >= '0' && numeral[size] <= '9') ++size;
    return std::exchange(numeral, numeral.substr(size)).substr(0, size);
  };
  const bool is_negative = take('+', '-') == '-';
  const std::string_view digits = take_digits();
  const bool is_whole = numeral.empty();
  const std::string_view fraction = take('.', '.') != 0 ? take_digits() : "";
  if (digits.empty() && fraction.empty()) return {};
  auto places = static_cast<std::int64_t>(fraction.size());
  if (take('e', 'E') != 0) {
    const int sign = take('+', '-') == '-' ? -1 : 1;
    const std::string_view power = take_digits();
    std::int64_t exponent = 0;
    const auto fault = std::from_chars(power.data(), power.data() + power.size(), exponent).ec;
    if (fault != std::errc() || exponent > INT64_MAX / 2) return {};
    places -= sign * exponent;
  }
  if (!numeral.empty()) return {};
  return Decimal{is_negative, Natural::parse(digits, fraction), places, is_whole};
}

std::optional<std::int64_t> Decimal::to_integer() const {
  const std::optional<std::uint64_t> size = whole ? units.to_integer() : std::nullopt;
  if (!size || *size > std::uint64_t{INT64_MAX} + (negative ? 1 : 0)) return {};
  return static_cast<std::int64_t>(negative ? -*size : *size);
}

std::string Decimal::text() const {
  Decimal x{negative, units, places};
  round_to(x, result_digits);
  check_range(x);
  const std::int64_t shown = std::max<std::int64_t>(places_of(x), 1);
  x.units.shift_up(shown - x.places);
  return numeral(negative && !is_zero(), x.units, shown);
}

std::string Decimal::text(std::int64_t wanted) const {
  Natural kept = scaled(*this, std::max(places, wanted));
  round_off(kept, places - wanted);
  kept.shift_up(-wanted);
  return numeral(negative && !kept.is_zero(), kept, std::max<std::int64_t>(wanted, 0));
}

int compare(const Decimal& x, const Decimal& y) {
  const auto sign = [](const Decimal& z) { return z.is_zero() ? 0 : z.negative ? -1 : 1; };
  if (sign(x) != sign(y) || sign(x) == 0) return sign(x) - sign(y);
  if (whole_digits(x) != whole_digits(y))
    return whole_digits(x) < whole_digits(y) ? -sign(x) : sign(x);
  Natural a = x.units;
  Natural b = y.units;
  a.shift_up(y.places - x.places);
  b.shift_up(x.places - y.places);
  return sign(x) * compare(a, b);
}

Decimal operator+(const Decimal& x, const Decimal& y) {
  const std::int64_t places = std::max(places_of(x), places_of(y));
  Decimal sum{x.negative, scaled(x, places), places, x.whole && y.whole};
  Natural other = scaled(y, places);
  if (x.negative == y.negative) {
    sum.units += other;
    return sum;
  }
  if (compare(sum.units, other) < 0) {
    std::swap(sum.units, other);
    sum.negative = y.negative;
  }
  sum.units -= other;
  return sum;
}

Decimal operator*(const Decimal& x, const Decimal& y) {
  const Natural first = scaled(x, places_of(x));
  Decimal product{x.negative != y.negative, scaled(y, places_of(y)) * first,
                  places_of(x) + places_of(y), x.whole && y.whole};
  // Only `text` rounds. A long chain of products is cut short, far beyond the digits that it shows.
  if (product.is_zero()) product.places = std::min(product.places, result_digits);
  const std::int64_t extra =
      std::min(product.places - most_places, product.units.digits() - 2 * result_digits);
  if (extra > 0) {
    product.units.shift_down(extra);
    product.places -= extra;
  }
  return product;
}

Decimal shortened(Decimal x) {
  round_to(x, quotient_digits);
  const std::int64_t zeros = x.is_zero() ? x.places : std::min(x.units.last_zeros(), x.places);
  if (zeros <= 0) return x;
  x.units.shift_down(zeros);
  x.places -= zeros;
  return x;
}

// It is worked out to at least one more digit than is kept. The divisor must not be zero.
Decimal operator/(const Decimal& x, const Decimal& y) {
  const Natural by = scaled(y, places_of(y));
  Decimal quotient{x.negative != y.negative, scaled(x, places_of(x)), places_of(x) - places_of(y)};
  const auto more = std::max<std::int64_t>(
      {0, quotient_digits + 1 + by.digits() - quotient.units.digits(), 2 - quotient.places});
  quotient.units.shift_up(more);
  quotient.places += more;
  quotient.units.divide_by(by);
  return shortened(std::move(quotient));
}

// Each two digits of x give one of the root.
Decimal square_root(const Decimal& x) {
  if (x.is_zero()) return {};
  if (x.negative) throw Error(Kind::Arithmetic, "a negative number has no square root");
  const std::int64_t places = (places_of(x) + 1) / 2;
  Natural square = scaled(x, 2 * places);
  const auto more =
      std::max<std::int64_t>({0, quotient_digits + 1 - (square.digits() + 1) / 2, 2 - places});
  square.shift_up(2 * more);
  return shortened({false, square_root(square), places + more});
}

Decimal integer_beside(const Decimal& x, bool is_above) {
  Natural units = scaled(x, places_of(x));
  const bool is_exact = x.is_zero() || units.last_zeros() >= places_of(x);
  units.shift_down(places_of(x));
  if (!is_exact && is_above != x.negative) units += Natural(1);
  return {x.negative, std::move(units), 0, true};
}

}  // namespace sild
