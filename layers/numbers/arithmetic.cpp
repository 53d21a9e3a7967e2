#include "numbers/arithmetic.hpp"

#include <array>
#include <charconv>

#include "numbers/amounts.hpp"
#include "numbers/fixed.hpp"
#include "numbers/integers.hpp"

namespace sild {

Decimal decimal(std::string_view who, Value x) {
  if (x.type == Type::Integer) return Decimal::of(x.word);
  std::optional<Decimal> number = x.type == Type::Label ? Decimal::parse(x.text()) : std::nullopt;
  if (!number) reject(who, "a number", x, Fault::NotANumber);
  return std::move(*number);
}

Decimal long_integer(std::string_view who, Value x) {
  Decimal number = decimal(who, x);
  if (!number.whole) reject(who, "an integer", x, Fault::NotWhole);
  check_range(number);
  return number;
}

std::int64_t whole(std::string_view who, Value x) {
  if (x.type == Type::Integer) return x.word;
  if (x.type != Type::Label || !Decimal::parse(x.text()))
    reject(who, "an integer", x, Fault::NotANumber);
  const Decimal number = decimal(who, x);
  if (const auto n = number.to_integer()) return *n;
  if (!number.whole) reject(who, "an integer", x, Fault::NotWhole);
  reject(who, "an integer", x, Fault::Other, ": only one that fits 64 bits will do here");
}

Value make_number(Fixed x) {
  std::array<char, 24> room{};
  return x.places == 0 ? integer(x.units) : make_label(x.text(room));
}

Value make_number(const Decimal& x) {
  if (const std::optional<std::int64_t> n = x.to_integer()) return integer(*n);
  return make_label(x.whole ? x.text(0) : x.text());
}

void refuse_zero() { throw Error(Kind::Arithmetic, "division by zero"); }

static std::optional<Fixed> combine_quickly(char sign, Value start, Values rest) {
  std::optional<Fixed> result = Fixed::of(start);
  for (const Value x : rest) {
    const std::optional<Fixed> y = Fixed::of(x);
    if (!result || !y || !(sign == '*' ? result->multiply(*y) : result->add(*y, sign == '-')))
      return {};
  }
  return result;
}

Value combine(std::string_view who, char sign, Values values) {
  const bool starts_with_first = values.size() >= 2;
  const Value start = starts_with_first ? values[0] : integer(sign == '*' ? 1 : 0);
  const Values rest = values.subspan(starts_with_first ? 1 : 0);
  if (const std::optional<Fixed> quick = combine_quickly(sign, start, rest))
    return make_number(*quick);
  Decimal result = decimal(who, start);
  for (const Value x : rest) {
    check_interrupt();
    Decimal y = decimal(who, x);
    y.negative = y.negative != (sign == '-');
    result = sign == '*' ? result * y : result + y;
  }
  return make_number(result);
}

// It makes no label for the totals along the way.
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
    long_total = long_total + decimal(who, x->value());
  }
  return long_total;
}

// (sum xs)
Value sum(Value xs) { return make_number(total_of("sum", xs)); }

// (mean xs)
Value mean(Value xs) {
  if (xs.type != Type::List) reject("mean", "a non-empty list", xs);
  return make_number(total_of("mean", xs) /
                     Decimal::of(static_cast<std::int64_t>(length(xs.cell()))));
}

// (abs x)
Value magnitude(Value x) {
  if (x.type == Type::Integer && x.word != INT64_MIN) return integer(std::abs(x.word));
  Decimal number = decimal("abs", x);
  number.negative = false;
  return make_number(number);
}

// (/ x y)
Value divide(Value x, Value y) {
  if (x.type != Type::Integer || y.type != Type::Integer) {
    const Decimal dividend = decimal("/", x);
    const Decimal by = decimal("/", y);
    if (by.is_zero()) refuse_zero();
    if (!dividend.whole || !by.whole) return make_number(dividend / by);
  }
  Owned result = quotient(x, y);
  if (warnings.due.is_due(Warning::Remainder) && !is_eq(Owned(remainder(x, y)), integer(0))) {
    warnings.raise(Warning::Remainder,
                   "(/ " + brief(x) + " " + brief(y) + ") is " + brief(result) +
                       ", for / of integers drops the remainder; (/ (* x 1.0) y) keeps it, and "
                       "(quotient x y) says that this is meant");
  }
  return result.take();
}

// (round x [places])
Value round(Values values) {
  if (values.size() == 2 && values[1].type == Type::Integer && values[1].word > 0) {
    std::optional<Fixed> quick = Fixed::of(values[0]);
    if (quick && quick->round(values[1].word)) return make_number(*quick);
  }
  const Decimal x = decimal("round", values[0]);
  if (values.size() == 2 && !decimal("round", values[1]).whole)
    reject("round", "an integer for the places", values[1], Fault::NotWhole);
  const std::int64_t places = values.size() == 2 ? whole("round", values[1]) : 0;
  if (places < -1000 || places > 1000) reject("round", "at most 1000 places", values[1]);
  const std::string text = x.text(places);
  return places > 0 ? make_label(text) : make_number(*Decimal::parse(text));
}

// (floor x)
Value round_down(Value x) { return make_number(integer_beside(decimal("floor", x), false)); }

// (ceiling x)
Value round_up(Value x) { return make_number(integer_beside(decimal("ceiling", x), true)); }

static Value number_spelt(std::string_view text) {
  std::int64_t n = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), n);
  if (fault == std::errc() && end == text.data() + text.size()) return integer(n);
  const std::optional<Decimal> spelt = Decimal::parse(text);
  if (!spelt) return nil;
  const std::optional<std::int64_t> fitted = spelt->to_integer();
  return fitted ? integer(*fitted) : make_label(text);
}

static std::string cure_for(std::string_view text) {
  if (const std::string options = decimal_options_for(text); !options.empty())
    return ", which is a number under " + options;
  if (text.ends_with('%')) return R"(; (replace "%" "" s) takes the sign off)";
  return ", though it has a digit; if it is an amount, mend it first, as with replace";
}

// (number x)
Value number(Value x) {
  if (x.type != Type::Label && x.type != Type::String) return x.type == Type::Integer ? x : nil;
  const std::string_view text = trim(x.text());
  if (decimal_mark != 0 && x.type == Type::String) {
    if (const std::optional<std::string> numeral = numeral_of_amount(text, decimal_mark))
      return number_spelt(*numeral);
  }
  const Value found = number_spelt(text);
  if (!is_true(found) && warnings.due.is_due(Warning::Amount) && has_digit(text))
    warnings.raise(Warning::Amount, "number gives () for " + brief(x) + cure_for(text), x);
  return found;
}

}  // namespace sild
