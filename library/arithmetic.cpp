#include "library/arithmetic.hpp"

#include <algorithm>
#include <charconv>

#include "library/fixed.hpp"

namespace sild {

Decimal decimal(std::string_view who, Value x) {
  std::optional<Decimal> number;
  if (x.type == Type::Integer) number = Decimal::parse(std::to_string(x.integer()));
  if (x.type == Type::Label) number = Decimal::parse(x.text());
  if (!number) reject(who, "a number", x);
  return *number;
}

std::int64_t whole(std::string_view who, Value x) {
  if (x.type == Type::Integer) return x.integer();
  const Decimal number = decimal(who, x);
  if (const auto n = number.to_integer()) return *n;
  throw Error(Kind::Type,
              std::string(who) + " expected an integer, got " + brief(x) +
                  (number.whole ? ", a label: it is too large for a 64-bit integer" : ""));
}

static bool is_decimal(Value x) {
  if (const std::optional<Fixed> quick = Fixed::of(x)) return quick->places > 0;
  const std::optional<Decimal> number =
      x.type == Type::Label ? Decimal::parse(x.text()) : std::nullopt;
  return number && !number->whole;
}

[[noreturn]] static void overflow(std::string_view who) {
  throw Error(Kind::Arithmetic, "integer overflow in " + std::string(who));
}

[[noreturn]] static void refuse_zero() { throw Error(Kind::Arithmetic, "division by zero"); }

static std::optional<Fixed> combine_quickly(char sign, Value start, Values rest) {
  std::optional<Fixed> result = Fixed::of(start);
  for (const Value x : rest) {
    const std::optional<Fixed> y = Fixed::of(x);
    if (!result || !y || !(sign == '*' ? result->multiply(*y) : result->add(*y, sign == '-')))
      return {};
  }
  return result;
}

Value combine(char sign, Values values) {
  const std::string_view who(&sign, 1);
  const bool starts_with_first = sign == '-' && values.size() >= 2;
  const Value start = starts_with_first ? values[0] : integer(sign == '*' ? 1 : 0);
  const Values rest = values.subspan(starts_with_first ? 1 : 0);
  if (const std::optional<Fixed> quick = combine_quickly(sign, start, rest)) {
    std::array<char, 24> room{};
    return quick->places == 0 ? integer(quick->units) : make_label(quick->text(room));
  }
  if (std::none_of(values.begin(), values.end(), is_decimal)) {
    std::int64_t result = whole(who, start);
    for (const Value x : rest) {
      if (!combine_integers(sign, result, whole(who, x))) overflow(who);
    }
    return integer(result);
  }
  Decimal result = decimal(who, start);
  for (const Value x : rest) {
    Decimal y = decimal(who, x);
    y.negative = y.negative != (sign == '-');
    result = sign == '*' ? result * y : result + y;
  }
  return make_label(result.text());
}

Value combine(char sign, Value x, Value y) { return combine(sign, std::array{x, y}); }

// (/ x y)
Value divide(Value x, Value y) {
  if (is_decimal(x) || is_decimal(y)) {
    if (decimal("/", y).digits.empty()) refuse_zero();
    return make_label((decimal("/", x) / decimal("/", y)).text());
  }
  const std::int64_t dividend = whole("/", x);
  const std::int64_t by = whole("/", y);
  if (by == 0) refuse_zero();
  if (dividend == INT64_MIN && by == -1) overflow("/");
  return integer(dividend / by);
}

// (% x y). The processor traps on INT64_MIN % -1, though the answer fits.
Value remainder_of_any(Value x, Value y) {
  const std::int64_t dividend = whole("%", x);
  const std::int64_t by = whole("%", y);
  if (by == 0) refuse_zero();
  return integer(by == -1 ? 0 : dividend % by);
}

// (number x)
Value number(Value x) {
  if (x.type != Type::Label && x.type != Type::String) return x.type == Type::Integer ? x : nil;
  const std::string_view text = trim(x.text());
  std::int64_t n = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), n);
  if (fault == std::errc() && end == text.data() + text.size()) return integer(n);
  const std::optional<Decimal> spelt = Decimal::parse(text);
  if (!spelt) return nil;
  const std::optional<std::int64_t> fitted = spelt->to_integer();
  return fitted ? integer(*fitted) : make_label(text);
}

}  // namespace sild
