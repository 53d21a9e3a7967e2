#include "numbers/integers.hpp"

#include <algorithm>
#include <numeric>

#include "numbers/arithmetic.hpp"

namespace sild {
namespace {

// The processor traps on a divisor of 0, and on -1 with the least integer.
bool can_divide_quickly(Value x, Value y) {
  return is_short_integer(x) && is_short_integer(y) && y.word != 0 && y.word != -1;
}

Division divided(std::string_view who, Value x, Value y) {
  Decimal dividend = long_integer(who, x);
  return {std::move(dividend), long_integer(who, y)};
}

template <char operation>
std::int64_t on_bits(std::int64_t x, std::int64_t y) {
  return operation == '&' ? x & y : operation == '|' ? x | y : x ^ y;
}

// It takes 32 bits at a time from the end of each, until both are short.
template <char operation>
Value on_long_bits(Decimal x, Decimal y) {
  const Decimal word = Decimal::of(std::int64_t{1} << 32U);
  std::vector<std::int64_t> low_words;
  const auto take_word = [&](Decimal& from) {
    Division division(std::move(from), word);
    division.round_down(word);
    from = std::move(division.quotient);
    return division.rest.short_units().value_or(0);
  };
  for (; !x.short_units() || !y.short_units(); check_interrupt())
    low_words.push_back(on_bits<operation>(take_word(x), take_word(y)));
  Decimal result = Decimal::of(on_bits<operation>(*x.short_units(), *y.short_units()));
  for (; !low_words.empty(); low_words.pop_back())
    result = result * word + Decimal::of(low_words.back());
  return make_number(std::move(result));
}

}  // namespace

Division::Division(Decimal x, const Decimal& y) : quotient(std::move(x)) {
  if (y.is_zero()) refuse_zero();
  check_range(quotient);
  rest = {quotient.negative, quotient.units.divide_by(y.units), 0, true};
  quotient.negative = quotient.negative != y.negative;
}

void Division::round_down(const Decimal& y) {
  if (rest.is_zero() || rest.negative == y.negative) return;
  quotient = std::move(quotient) + Decimal::of(-1);
  rest = std::move(rest) + y;
}

Value quotient(Value x, Value y) {
  if (can_divide_quickly(x, y)) return integer(x.word / y.word);
  return make_number(divided("quotient", x, y).quotient);
}

Value remainder(Value x, Value y) {
  if (can_divide_quickly(x, y)) return integer(x.word % y.word);
  return make_number(divided("%", x, y).rest);
}

Value modulus(Value x, Value y) {
  if (can_divide_quickly(x, y)) {
    const std::int64_t rest = x.word % y.word;
    return integer(rest != 0 && (rest < 0) != (y.word < 0) ? rest + y.word : rest);
  }
  Division division = divided("mod", x, y);
  division.round_down(decimal("mod", y));
  return make_number(std::move(division.rest));
}

template <char operation>
Value combine_bits(Values values) {
  constexpr std::string_view who = operation == '&'   ? "bit-and"
                                   : operation == '|' ? "bit-or"
                                                      : "bit-xor";
  Owned result = integer(operation == '&' ? -1 : 0);
  for (const Value x : values) {
    result = is_short_integer(result) && is_short_integer(x)
                 ? integer(on_bits<operation>(result.word, x.word))
                 : on_long_bits<operation>(decimal(who, result), long_integer(who, x));
  }
  return result.take();
}
template Value combine_bits<'&'>(Values values);
template Value combine_bits<'|'>(Values values);
template Value combine_bits<'^'>(Values values);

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
    Limb part = number.units.divide_by(Limb{1} << (4 * digits_at_once));
    for (unsigned i = 0; i < digits_at_once && (part != 0 || !number.is_zero()); ++i, part /= 16)
      text += "0123456789abcdef"[part % 16];
  }
  if (text.empty()) text += '0';
  if (is_negative) text += '-';
  std::reverse(text.begin(), text.end());
  return text;
}

}  // namespace sild
