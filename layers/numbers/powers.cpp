// The C library works in binary, so an operand is rounded on its way there. That is harmless only
// where a small change to the operand makes a small change to the result. So each function here
// first brings its operand into such a range, in exact arithmetic.
#include "numbers/powers.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "numbers/arithmetic.hpp"

namespace sild {
namespace {

using Float = long double;

Decimal constant(std::string_view digits) { return Decimal::parse(digits).value_or(Decimal()); }
const Decimal& log_of_ten() {
  static const Decimal known = constant("2.30258509299404568401799145468436421");
  return known;
}
const Decimal& right_angle() {
  static const Decimal known = constant(
      "1.5707963267948966192313216916397514420985846996875529104874722961539082031431044993140174");
  return known;
}

[[noreturn]] void refuse(std::string_view who, const std::string& why) {
  throw Error(Kind::Arithmetic, std::string(who) + " " + why);
}

// ---- To binary and back, for a number that is neither vast nor tiny

// Below 10^-20, the sine, the arc tangent and the logarithm of one more all round to x itself.
bool is_tiny(const Decimal& x) { return x.is_zero() || x.whole_digits() < -20; }

// Up to 10^27 the power is exact.
Float scaled(Float x, std::int64_t tens) {
  Float power = 1;
  Float square = 10;
  for (std::int64_t n = std::abs(tens); n != 0; n /= 2, square *= square)
    power *= n % 2 == 1 ? square : 1;
  return tens < 0 ? x / power : x * power;
}

Float to_float(const Decimal& x) {
  const Float size = scaled(x.units.leading(), std::clamp<std::int64_t>(x.whole_digits(), -99, 99));
  return x.negative ? -size : size;
}

Decimal from_float(Float x) {
  if (x == 0) return {};
  const std::int64_t places =
      16 - static_cast<std::int64_t>(std::floor(std::log10(static_cast<double>(std::abs(x)))));
  const Float units = scaled(x, places);
  const auto first = static_cast<std::int64_t>(units);
  const auto more = static_cast<std::int64_t>((units - static_cast<Float>(first)) * 100'000);
  return Decimal::of(first, places) + Decimal::of(more, places + 5);
}

// Zeros in the place of digits that are not known would be wrong, so a large result has an
// exponent.
Value approximate(Decimal x) {
  x.round_to_digits(Decimal::short_digits, INT64_MIN);
  x.drop_last_zeros();
  x.whole = false;
  if (x.whole_digits() < Decimal::short_digits) return make_number(std::move(x));
  check_range(x);
  const std::int64_t exponent = x.whole_digits() - 1;
  x.places += exponent;
  std::string numeral;
  x.write(numeral);
  return read_number(numeral + "e" + std::to_string(exponent));
}

// ---- Logarithms

// The natural logarithm of a positive x, as that of a power of ten and that of a number near 1.
struct Logarithm {
  explicit Logarithm(Decimal x) {
    const std::int64_t tens = x.whole_digits() - (x.units.leading() < 0.316L ? 1 : 0);
    x.places += tens;
    x.negative = false;
    const Decimal excess = std::move(x) + Decimal::of(-1);
    rounded_part = is_tiny(excess) ? excess : from_float(std::log1p(to_float(excess)));
    all = Decimal::of(tens) * log_of_ten() + rounded_part;
  }

  Decimal rounded_part;
  Decimal all;
};

Decimal logarithm_of(Value x) {
  Decimal number = decimal("log", x);
  if (number.is_zero() || number.negative)
    refuse("log", "is undefined for " + brief(x) + ", which is not above 0");
  return Logarithm(std::move(number)).all;
}

// How many digits e to this power has before its point. Beyond any that a result can have, it
// throws.
std::int64_t digits_of_exponential(const Decimal& x) {
  const Float digits = to_float(x) / to_float(log_of_ten());
  if (digits > Decimal::most_digits + 1) refuse_size();
  return static_cast<std::int64_t>(std::max<Float>(digits, -2 * Decimal::most_places));
}

bool is_lost(std::int64_t digits) { return digits < -Decimal::most_places - 1; }

Value exponential_of(const Decimal& x) {
  const std::int64_t tens = digits_of_exponential(x);
  if (is_lost(tens)) return make_number({});
  Decimal result = from_float(std::exp(to_float(x + Decimal::of(-tens) * log_of_ten())));
  result.places -= tens;
  return approximate(std::move(result));
}

// ---- Whole powers

// By repeated squaring. A product of decimals is cut to so many digits.
Decimal raised(Decimal x, Natural times, std::int64_t digits) {
  const auto product = [digits](const Decimal& a, const Decimal& b) {
    check_interrupt();
    Decimal both = a * b;
    both.round_to_digits(digits, 0);
    return both;
  };
  Decimal result = Decimal::of(1);
  while (!times.is_zero()) {
    if (times.divide_by(2) == 1) result = product(result, x);
    if (!times.is_zero()) x = product(x, x);
  }
  return result;
}

Value whole_power(Decimal x, Decimal n, bool is_decimal) {
  if (x.is_zero() && n.negative && !n.is_zero()) refuse_zero();
  // The powers of 0, 1 and -1 go round, so a vast exponent can be made small.
  const bool is_unit = x.is_zero() || compare({false, x.units, x.places}, Decimal::of(1)) == 0;
  if (is_unit && n.units.digits() > 2) n.units = Natural(n.units.is_odd() ? 99 : 98);
  std::int64_t whole_digits = 0;
  const bool is_short = n.units.digits() <= 2 && x.units.digits() + std::abs(x.places) <= 40;
  if (!is_unit && !is_short) whole_digits = digits_of_exponential(n * Logarithm(x).all);
  if (is_lost(whole_digits)) return make_number({});
  const std::int64_t digits = is_short ? Decimal::most_digits
                                       : std::max<std::int64_t>(whole_digits, 0) +
                                             2 * Decimal::result_digits + n.units.digits();
  Decimal result = raised(std::move(x), n.units, digits);
  if (n.negative && !n.is_zero()) return make_number(Decimal::of(1) / result);
  result.whole = !is_decimal;
  return make_rounded(std::move(result));
}

// ---- Angles

// The sine of x and so many more right angles. x is first cut down to at most half of one.
Value sine_after(std::string_view who, Value angle, unsigned turns) {
  Decimal x = decimal(who, angle);
  check_range(x);
  if (!x.is_zero() && x.whole_digits() > 40) refuse(who, "cannot be exact for so large an angle");
  if (std::abs(to_float(x)) > 0.785L) {
    Decimal count = x / right_angle();
    count.round_to_places(0);
    x = std::move(x) + -(count * right_angle());
    if (x.is_zero() || x.whole_digits() < count.whole_digits() + 20 - right_angle().places)
      refuse(who, "cannot be exact so near to a multiple of a right angle");
    const auto quarters = static_cast<unsigned>(count.units.divide_by(4));
    turns += count.negative ? 4 - quarters : quarters;
  }
  if (turns % 2 == 1 || !is_tiny(x))
    x = from_float(turns % 2 == 1 ? std::cos(to_float(x)) : std::sin(to_float(x)));
  return approximate(turns % 4 < 2 ? std::move(x) : -std::move(x));
}

}  // namespace

// (pow x y)
Value power(Value x, Value exponent) {
  Decimal base = decimal("pow", x);
  Decimal y = decimal("pow", exponent);
  check_range(base);
  check_range(y);
  if (y.is_zero() || y.units.last_zeros() >= y.places) {
    const bool is_decimal = !base.whole || !y.whole;
    return whole_power(std::move(base), integer_beside(std::move(y), false), is_decimal);
  }
  if (base.is_zero() && y.negative) refuse_zero();
  if (base.is_zero()) return make_number({});
  if (base.negative) refuse("pow", "of a negative number needs a whole exponent");
  const Logarithm log(std::move(base));
  // The error of the logarithm is multiplied too.
  const Float error = to_float(y * log.rounded_part) * std::numeric_limits<Float>::epsilon();
  const Decimal product = y * log.all;
  if (!is_lost(digits_of_exponential(product)) && std::abs(error) > 1e-15L)
    refuse("pow", "cannot give 15 digits for so large an exponent, unless that is whole");
  return exponential_of(product);
}

// (sqrt x)
Value square_root(Value x) { return make_number(square_root(decimal("sqrt", x))); }

// (log x [base]). The quotient is right to more digits than are kept, so at a power it is exact.
Value logarithm(Values values) {
  Decimal natural = logarithm_of(values[0]);
  if (values.size() == 1) return approximate(std::move(natural));
  const Decimal of_base = logarithm_of(values[1]);
  if (of_base.is_zero()) refuse("log", "is undefined for a base of 1");
  return approximate(std::move(natural) / of_base);
}

Value exponential(Value x) { return exponential_of(decimal("exp", x)); }
Value sine(Value x) { return sine_after("sin", x, 0); }
Value cosine(Value x) { return sine_after("cos", x, 1); }

Value arc_tangent(Value x) {
  Decimal number = decimal("atan", x);
  return approximate(is_tiny(number) ? std::move(number) : from_float(std::atan(to_float(number))));
}

}  // namespace sild
