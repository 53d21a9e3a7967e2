#include "numbers/arithmetic.hpp"

#include "numbers/amounts.hpp"
#include "numbers/integers.hpp"
#include "runtime/text.hpp"
#include "runtime/warnings.hpp"

namespace sild {

// Only the last result is rounded. But a long row of products is cut short on the way, far beyond
// the digits that will be kept.
static Decimal product_of(std::string_view who, Value start, Values factors) {
  if (factors.empty()) return decimal(who, start);
  std::array<Decimal, 2> spare;
  const Decimal& first = decimal(who, start, spare[0]);
  Decimal product = first * decimal(who, factors[0], spare[1]);
  for (const Value x : factors.subspan(1)) {
    check_interrupt();
    if (product.places > Decimal::most_places)
      product.round_to_digits(2 * Decimal::result_digits, Decimal::most_places);
    product = product * decimal(who, x, spare[1]);
  }
  return product;
}

template <char sign>
[[gnu::noinline]] static Value combine_long(Value start, Values rest) {
  if (sign == '*') return make_rounded(product_of("*", start, rest));
  constexpr std::string_view who = sign == '+' ? "+" : "-";
  Decimal result = decimal(who, start);
  Decimal spare;
  for (const Value x : rest) {
    check_interrupt();
    result.add(decimal(who, x, spare), sign == '-');
  }
  return make_rounded(std::move(result));
}

// (+ x...), (- x...) and (* x...)
template <char sign>
Value combine(Values values) {
  const bool starts_with_first = values.size() >= 2;
  const Value start = starts_with_first ? values[0] : integer(sign == '*' ? 1 : 0);
  const Values rest = values.subspan(starts_with_first ? 1 : 0);
  std::optional<Fixed> result = Fixed::of(start);
  for (const Value x : rest) {
    const std::optional<Fixed> y = Fixed::of(x);
    if (!result || !y || !(sign == '*' ? result->multiply(*y) : result->add(*y, sign == '-')))
      return combine_long<sign>(start, rest);
  }
  return result->value();
}
template Value combine<'+'>(Values values);
template Value combine<'-'>(Values values);
template Value combine<'*'>(Values values);

// (/ x y...) divides once, by the product of all but the first. (/ x) is the reciprocal.
Value divide(Values values) {
  const Value x = values.size() >= 2 ? values[0] : integer(1);
  const Values divisors = values.subspan(values.size() >= 2 ? 1 : 0);
  const Value y = divisors[0];
  const bool are_counts = x.type == Type::Integer && y.type == Type::Integer && y.word > 0;
  if (are_counts && divisors.size() == 1 && x.word % y.word == 0) return integer(x.word / y.word);
  Decimal dividend = decimal("/", x);
  const Decimal by = product_of("/", y, divisors.subspan(1));
  if (dividend.whole && by.whole && !(are_counts && divisors.size() == 1)) {
    if (Division division(dividend, by); division.rest.is_zero())
      return make_number(std::move(division.quotient));
  }
  return make_number(std::move(dividend) / by);
}

static Decimal total_of(std::string_view who, Value xs) {
  if (!xs.is_list()) reject(who, "a list", xs);
  Fixed total;
  const Cell* x = xs.cell();
  for (; x != nullptr; x = x->next) {
    std::optional<Fixed> next = Fixed::of(x->value());
    if (!next || !next->add(total)) break;
    total = *next;
  }
  Decimal long_total = Decimal::of(total.units, total.places);
  for (; x != nullptr; x = x->next) {
    check_interrupt();
    long_total.add(decimal(who, x->value()));
  }
  return long_total;
}

// (sum xs)
Value sum(Value xs) { return make_rounded(total_of("sum", xs)); }

// (mean xs)
Value mean(Value xs) {
  if (xs.type != Type::List) reject("mean", "a non-empty list", xs);
  const auto count = static_cast<std::int64_t>(length(xs.cell()));
  return make_number(total_of("mean", xs) / Decimal::of(count));
}

// (abs x)
Value magnitude(Value x) {
  if (Fixed::of(x) && x.word != INT64_MIN) return {x.type, std::abs(x.word)};
  Decimal number = decimal("abs", x);
  number.negative = false;
  return make_number(std::move(number));
}

// (round x [places])
Value round(Values values) {
  if (!is_number(values[0])) reject("round", "a number", values[0], Fault::NotANumber);
  const std::int64_t places = values.size() == 2 ? whole("round", values[1]) : 0;
  if (std::optional<Fixed> quick = Fixed::of(values[0]);
      quick && places >= 0 && quick->round(places))
    return quick->value();
  if (places < -Decimal::most_places || places > Decimal::most_places)
    reject("round", "at most 1000 places", values[1]);
  Decimal x = decimal("round", values[0]);
  check_range(x);
  x.round_to_places(places);
  x.whole = places <= 0;
  return make_number(std::move(x));
}

// (floor x)
Value round_down(Value x) { return make_number(integer_beside(decimal("floor", x), false)); }

// (ceiling x)
Value round_up(Value x) { return make_number(integer_beside(decimal("ceiling", x), true)); }

// A decimal keeps its spelling, but 08 becomes 8.
static Value plain(Owned x) {
  const bool is_integer = x.type == Type::Added && type_name(x) == "integer";
  return is_integer ? make_number(decimal("number", x)) : x.take();
}

static std::string cure_for(std::string_view text) {
  if (const std::string options = decimal_options_for(text); !options.empty())
    return ", which is a number under " + options;
  if (text.ends_with('%')) return R"(; (replace "%" "" s) takes the sign off)";
  return ", though it has a digit; if it is an amount, mend it first, as with replace";
}

// (number x)
Value number(Value x) {
  if (!is_text(x)) return is_number(x) ? plain(retain(x)) : nil;
  const std::string_view text = trim(x.text());
  if (decimal_mark != 0 && x.type == Type::String) {
    if (const std::optional<std::string> numeral = numeral_of_amount(text, decimal_mark))
      return plain(read_number(*numeral));
  }
  const Value found = plain(read_number(text));
  if (!is_true(found) && warnings.due.is_due(Warning::Amount) && has_digit(text))
    warnings.raise(Warning::Amount, nowhere, "number gives () for " + brief(x) + cure_for(text), x);
  return found;
}

}  // namespace sild
