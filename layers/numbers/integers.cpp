#include "numbers/integers.hpp"

#include <algorithm>
#include <numeric>

#include "numbers/arithmetic.hpp"

namespace sild {
namespace {

// The processor traps on a divisor of 0, and on -1 with the least integer.
bool can_divide_quickly(Value x, Value y) {
  return x.type == Type::Integer && y.type == Type::Integer && y.word != 0 && y.word != -1;
}

struct Division {
  Division(std::string_view who, Value x, Value y)
      : quotient(long_integer(who, x)), by(long_integer(who, y)) {
    if (by.is_zero()) refuse_zero();
    rest = {quotient.negative, quotient.units.divide_by(by.units), 0, true};
    quotient.negative = quotient.negative != by.negative;
  }

  Decimal quotient;
  Decimal by;
  Decimal rest;
};

}  // namespace

Value quotient(Value x, Value y) {
  if (can_divide_quickly(x, y)) return integer(x.word / y.word);
  return make_number(Division("quotient", x, y).quotient);
}

Value remainder(Value x, Value y) {
  if (can_divide_quickly(x, y)) return integer(x.word % y.word);
  return make_number(Division("%", x, y).rest);
}

Value modulus(Value x, Value y) {
  if (can_divide_quickly(x, y)) {
    const std::int64_t rest = x.word % y.word;
    return integer(rest != 0 && (rest < 0) != (y.word < 0) ? rest + y.word : rest);
  }
  const Division division("mod", x, y);
  const Decimal& rest = division.rest;
  return make_number(!rest.is_zero() && rest.negative != division.by.negative ? rest + division.by
                                                                              : rest);
}

// Euclid's method, until both fit a machine word.
Value greatest_common_divisor(Values values) {
  Natural found;
  for (const Value value : values) {
    for (Natural other = long_integer("gcd", value).units; !other.is_zero();) {
      const std::optional<std::uint64_t> a = found.to_integer();
      const std::optional<std::uint64_t> b = other.to_integer();
      check_interrupt();
      Natural rest = a && b ? Natural() : found.divide_by(other);
      found = a && b ? Natural(std::gcd(*a, *b)) : std::move(other);
      other = std::move(rest);
    }
  }
  return make_number(Decimal{false, std::move(found), 0, true});
}

std::string hexadecimal(std::string_view who, Value x) {
  constexpr unsigned digits_at_once = 7;
  Decimal number = long_integer(who, x);
  const bool is_negative = number.negative && !number.is_zero();
  std::string text;
  while (!number.is_zero()) {
    std::uint32_t part = number.units.divide_by(1U << (4 * digits_at_once));
    for (unsigned i = 0; i < digits_at_once && (part != 0 || !number.is_zero()); ++i, part /= 16)
      text += "0123456789abcdef"[part % 16];
  }
  if (text.empty()) text += '0';
  if (is_negative) text += '-';
  std::reverse(text.begin(), text.end());
  return text;
}

}  // namespace sild
