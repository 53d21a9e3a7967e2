#include "numbers/powers.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdio>
#include <cstdlib>
#include <numbers>

#include "numbers/arithmetic.hpp"

namespace sild {
namespace {

// ---- Whole powers

// By repeated squaring.
template <typename Number>
Number raised(Number x, std::uint64_t times, Number result) {
  for (; times != 0; times /= 2) {
    if (times % 2 == 1) result = result * x;
    if (times > 1) x = x * x;
  }
  return result;
}

// A number of any size, as a part from 1 up to 10 and a power of ten.
struct Scientific {
  Scientific(Decimal x, std::int64_t tens) : part(std::move(x)) {
    constexpr std::int64_t vast = INT64_MAX / 4;
    const std::int64_t places = part.units.digits() - 1;
    exponent = std::clamp(tens + places - std::exchange(part.places, places), -vast, vast);
  }

  Scientific operator*(const Scientific& y) const { return {part * y.part, exponent + y.exponent}; }

  Decimal part;
  std::int64_t exponent;
};

// A power may be out of range though its reciprocal is not, so that is found by way of Scientific.
Decimal decimal_power(const Decimal& x, std::uint64_t times, bool is_reciprocal) {
  const Decimal one{false, Natural(1)};
  if (!is_reciprocal || times == 0) return raised(x, times, one);
  if (x.is_zero()) refuse_zero();
  const Scientific divisor = raised(Scientific(x, 0), times, Scientific(one, 0));
  // A large result shows all of its whole digits, so it needs the long division.
  if (divisor.exponent <= 0 && divisor.exponent > -400) return one / raised(x, times, one);
  Decimal result = one / divisor.part;
  result.places += divisor.exponent;
  return result;
}

// To an exponent beyond 64 bits, only 0, 1 and -1 are in range. Then a shorter one does as well.
std::int64_t exponent_for_integer(const Decimal& n) {
  const std::int64_t vast = INT64_MAX - (n.units.is_odd() ? 0 : 1);
  return n.to_integer().value_or(n.negative ? -vast : vast);
}

// ---- By way of a double

[[noreturn]] void refuse(std::string_view who, std::string_view why) {
  throw Error(Kind::Arithmetic, std::string(who) + " " + std::string(why));
}

// It is written with no point, which a locale might spell in another way.
double nearest_double(const Decimal& x) {
  std::string text = x.negative ? "-" : "";
  x.units.write(text);
  return std::strtod((text + "e" + std::to_string(-x.places)).c_str(), nullptr);
}

double operand(std::string_view who, Value value) {
  if (value.type == Type::Integer) return static_cast<double>(value.word);
  const Decimal x = decimal(who, value);
  const double near = nearest_double(x);
  if (!x.is_zero() && !std::isnormal(near)) refuse(who, "got a number that is out of its range");
  return near;
}

// A result that is too small has lost digits, or has become 0.
Value result(std::string_view who, double x, bool may_be_zero = true) {
  if (std::isnan(x)) refuse(who, "is undefined there");
  if (!std::isnormal(x) && (x != 0 || !may_be_zero))
    refuse(who, "gives a number that is out of range");
  std::array<char, 32> room{};
  const int size = std::snprintf(room.data(), room.size(), "%.14e", std::abs(x));
  const std::string_view text(room.data(), static_cast<std::size_t>(size));
  const std::size_t e = text.find('e');
  const std::int64_t places = 14 - std::strtol(&room.at(e + 1), nullptr, 10);
  return make_number(
      shortened({x < 0, Natural::parse(text.substr(0, 1), text.substr(e - 14, 14)), places}));
}

}  // namespace

// (pow x n)
Value power(Value x, Value exponent) {
  const Decimal base = decimal("pow", x);
  const Decimal written = decimal("pow", exponent);
  if (!written.whole) {
    if (base.is_zero() && written.negative && !written.is_zero()) refuse_zero();
    const double near = operand("pow", x);
    return result("pow", std::pow(near, operand("pow", exponent)), base.is_zero());
  }
  const std::int64_t n = base.whole ? exponent_for_integer(written) : whole("pow", exponent);
  const auto times = n < 0 ? -static_cast<std::uint64_t>(n) : static_cast<std::uint64_t>(n);
  if (n >= 0 && base.whole) return make_number(raised(base, times, Decimal::of(1)));
  return make_label(decimal_power(base, times, n < 0).text());
}

// (sqrt x)
Value square_root(Value x) { return make_number(square_root(decimal("sqrt", x))); }

// (log x). The digits of a number that no double can hold are counted first.
Value logarithm(Value x) {
  const Decimal number = decimal("log", x);
  if (number.is_zero() || number.negative)
    refuse("log", "is undefined for " + brief(x) + ", which is not above 0");
  if (const double near = nearest_double(number); std::isnormal(near))
    return result("log", std::log(near));
  const Decimal part{false, number.units, number.units.digits()};
  const auto tens = static_cast<double>(part.places - number.places);
  return result("log", std::log(nearest_double(part)) + tens * std::numbers::ln10);
}

Value exponential(Value x) {
  return result("exp", std::exp(operand("exp", x)), /*may_be_zero=*/false);
}
Value sine(Value x) { return result("sin", std::sin(operand("sin", x))); }
Value cosine(Value x) { return result("cos", std::cos(operand("cos", x))); }
Value arc_tangent(Value x) { return result("atan", std::atan(operand("atan", x))); }

}  // namespace sild
