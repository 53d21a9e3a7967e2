#include "numbers/decimal.hpp"

#include <algorithm>
#include <charconv>

#include "runtime/error.hpp"

namespace sild {
namespace {

constexpr std::int64_t least_places_of_quotient = 6;

// An exponent does not take places away: 1e3 is 1000.
std::int64_t places_of(const Decimal& x) { return std::max<std::int64_t>(x.places, 0); }

// For a quotient or a root that has been worked out to more digits than it can keep.
Decimal shortened(Decimal x, bool is_exact) {
  if (is_exact) x.drop_last_zeros();
  if (is_exact && x.units.digits() <= Decimal::result_digits) return x;
  x.round_to_digits(Decimal::short_digits, least_places_of_quotient);
  x.drop_last_zeros();
  return x;
}

}  // namespace

void refuse_size() {
  throw Error(Kind::Arithmetic, "a number is too large: it has over 100,000 digits");
}

void refuse_zero() { throw Error(Kind::Arithmetic, "division by zero"); }

// A result has at most 1,000 places, but what is read and what is on the way to one may have more.
[[gnu::noinline]] static void check_long(const Decimal& x) {
  if (!x.is_zero() && x.whole_digits() > Decimal::most_digits) refuse_size();
  if (x.places > 4 * Decimal::most_digits)
    throw Error(Kind::Arithmetic, "a number has too many places");
}

void check_range(const Decimal& x) {
  if (x.units.bytes() > 1000 || std::abs(x.places) > 1000) check_long(x);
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
    if (fault != std::errc() || exponent > INT64_MAX / 8) return {};
    places -= sign * exponent;
  }
  if (!numeral.empty()) return {};
  return Decimal{is_negative, Natural::parse(digits, fraction), places, is_whole};
}

std::optional<std::int64_t> Decimal::short_units() const {
  const std::optional<std::uint64_t> size = units.to_integer();
  if (!size || *size > std::uint64_t{INT64_MAX} + (negative ? 1 : 0)) return {};
  return static_cast<std::int64_t>(negative ? -*size : *size);
}

void Decimal::write(std::string& text) const {
  if (negative && !is_zero()) text += '-';
  units.write(text, places + 1);
  if (places > 0) text.insert(text.end() - static_cast<std::ptrdiff_t>(places), '.');
}

void Decimal::round_to_places(std::int64_t wanted) {
  if (wanted > places) units.shift_up(wanted - places);
  if (wanted < places && units.shift_down(places - wanted)) units.increment();
  places = wanted;
}

void Decimal::round_to_digits(std::int64_t digits, std::int64_t least_places) {
  const std::int64_t wanted = std::max(is_zero() ? digits : digits - whole_digits(), least_places);
  if (wanted < places) round_to_places(wanted);
}

void Decimal::drop_last_zeros() {
  const std::int64_t zeros = units.last_zeros();
  units.shift_down(zeros);
  places = is_zero() ? 0 : places - zeros;
}

int compare(const Decimal& x, const Decimal& y) {
  const auto sign = [](const Decimal& z) { return z.is_zero() ? 0 : z.negative ? -1 : 1; };
  if (sign(x) != sign(y) || sign(x) == 0) return sign(x) - sign(y);
  if (x.whole_digits() != y.whole_digits())
    return x.whole_digits() < y.whole_digits() ? -sign(x) : sign(x);
  if (x.places == y.places) return sign(x) * compare(x.units, y.units);
  if (x.places > y.places) return -compare(y, x);
  Natural widened = x.units;
  widened.shift_up(y.places - x.places);
  return sign(x) * compare(widened, y.units);
}

Decimal operator-(Decimal x) {
  x.negative = !x.negative;
  return x;
}

void Decimal::add(const Decimal& y, bool subtract) {
  check_range(*this);
  check_range(y);
  if (places < places_of(y)) round_to_places(places_of(y));
  Natural widened;
  if (y.places < places) (widened = y.units).shift_up(places - y.places);
  const Natural& other = y.places < places ? widened : y.units;
  whole = whole && y.whole;
  if (negative == (y.negative != subtract)) {
    units += other;
  } else if (compare(units, other) >= 0) {
    units -= other;
  } else {
    units = Natural(other) -= units;
    negative = !negative;
  }
}

Decimal operator+(Decimal x, const Decimal& y) {
  x.add(y);
  return x;
}

Decimal operator*(const Decimal& x, const Decimal& y) {
  check_range(x);
  check_range(y);
  Decimal product{x.negative != y.negative, x.units * y.units, x.places + y.places,
                  x.whole && y.whole};
  if (x.places < 0 || y.places < 0) product.round_to_places(places_of(x) + places_of(y));
  return product;
}

// It is worked out to at least one more digit than may be kept.
Decimal operator/(Decimal x, const Decimal& y) {
  check_range(x);
  check_range(y);
  if (y.is_zero()) refuse_zero();
  if (x.is_zero()) return {};
  x.negative = x.negative != y.negative;
  x.places -= y.places;
  x.whole = false;
  const auto more =
      std::max<std::int64_t>({0, Decimal::result_digits + 1 + y.units.digits() - x.units.digits(),
                              least_places_of_quotient + 1 - x.places});
  x.units.shift_up(more);
  x.places += more;
  const bool is_exact = x.units.divide_by(y.units).is_zero();
  return shortened(std::move(x), is_exact);
}

// Each two digits of x give one of the root. So a root that ends has half the places of x.
Decimal square_root(Decimal x) {
  if (x.is_zero()) return {};
  if (x.negative) throw Error(Kind::Arithmetic, "a negative number has no square root");
  check_range(x);
  const auto places = std::max<std::int64_t>({(x.places + 1) / 2, least_places_of_quotient + 1,
                                              Decimal::short_digits + 2 - x.whole_digits() / 2});
  x.round_to_places(2 * places);
  Natural root = square_root(x.units);
  const bool is_exact = compare(root * root, x.units) == 0;
  return shortened({false, std::move(root), places}, is_exact);
}

Decimal integer_beside(Decimal x, bool is_above) {
  check_range(x);
  const bool is_exact = x.is_zero() || x.units.last_zeros() >= x.places;
  x.units.shift_up(-x.places);
  x.units.shift_down(x.places);
  if (!is_exact && is_above != x.negative) x.units.increment();
  return {x.negative, std::move(x.units), 0, true};
}

}  // namespace sild
