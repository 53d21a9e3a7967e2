#include "numbers/arithmetic.hpp"

#include "numbers/amounts.hpp"
#include "numbers/integers.hpp"
#include "runtime/text.hpp"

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
  if (!result) return combine_long<sign>(start, rest);
  for (const Value x : rest) {
    const std::optional<Fixed> y = Fixed::of(x);
    if (!y || !(sign == '*' ? result->multiply(*y) : result->add(*y, sign == '-')))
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
  const bool are_counts = is_short_integer(x) && is_short_integer(y) && y.word > 0;
  if (are_counts && divisors.size() == 1 && x.word % y.word == 0) return integer(x.word / y.word);
  Decimal dividend = decimal("/", x);
  const Decimal by = product_of("/", y, divisors.subspan(1));
  if (dividend.whole && by.whole && !(are_counts && divisors.size() == 1)) {
    if (Division division(dividend, by); division.rest.is_zero())
      return make_number(std::move(division.quotient));
  }
  return make_number(std::move(dividend) / by);
}

void RunningSum::add_long(std::string_view who, Value x) {
  check_interrupt();
  if (!long_) long_ = std::make_unique<Decimal>(Decimal::of(0));
  Decimal spare;
  long_->add(decimal(who, x, spare));
}

Decimal RunningSum::total() const {
  const Decimal part = Decimal::of(short_.units, short_.places);
  return long_ ? *long_ + part : part;
}

static RunningSum total_of(std::string_view who, Value xs) {
  if (!xs.is_list()) reject(who, "a list", xs);
  RunningSum total;
  for (const Cell* x = xs.cell(); x != nullptr; x = x->next) total.add(who, x->value());
  return total;
}

// (sum xs)
Value sum(Value xs) { return total_of("sum", xs).sum(); }

// (mean xs)
Value mean(Value xs) {
  if (xs.type != Type::List) reject("mean", "a non-empty list", xs);
  return total_of("mean", xs).mean(static_cast<std::int64_t>(length(xs.cell())));
}

// (abs x)
Value magnitude(Value x) {
  if (const std::optional<Fixed> quick = Fixed::of(x); quick && quick->units != INT64_MIN)
    return Fixed{std::abs(quick->units), quick->places}.value();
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

// A decimal keeps its spelling, but 08 becomes 8, and a field is a field no longer.
static Value plain(Owned x) {
  if (const std::optional<Fixed> quick = Fixed::of(x)) return quick->value();
  if (!is_true(x)) return nil;
  std::string spare;
  if (is_field(x)) {
    if (Owned numeral = read_number(text_of("number", x, spare));
        is_true(numeral) && order_of_numbers(numeral, x) == 0)
      x = std::move(numeral);
  }
  return is_field(x) || type_name(x) == "integer" ? make_number(decimal("number", x)) : x.take();
}

// In a run on rows, any string may have been cut from a field.
static Value amount_in(Value string) {
  if (is_doubtful(string)) refuse_doubtful("number", string);
  const std::string_view text = trim(string.text());
  Owned found = Notation().read(text);
  if (origin_of(found) == Origin::OtherMark && !is_field(string) &&
      text.find(',') == std::string_view::npos)
    found = read_number(text);  // as after (replace "," "." s)
  if (is_doubtful(found)) refuse_doubtful("number", found);
  if (is_true(found) || !has_digit(text)) return plain(found.take());
  expect_utf8("number", text);  // a stray byte may be a currency, or a space
  if (const auto warn = std::exchange(row_context.warn_of_digits, nullptr)) {
    warn("number gives () for " + brief(string) +
             (text.ends_with('%') ? R"(; (replace "%" "" s) takes the sign off)"
                                  : ", though it has a digit; if it is an amount, mend it first, "
                                    "as with replace"),
         string);
  }
  return nil;
}

// (number x)
Value number(Value x) {
  if (!is_text(x)) return is_number(x) ? plain(retain(x)) : nil;
  if (row_context.is_on && x.type == Type::String) return amount_in(x);
  return plain(read_number(trim(x.text())));
}

}  // namespace sild
