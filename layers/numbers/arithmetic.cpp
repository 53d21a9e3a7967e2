#include "numbers/arithmetic.hpp"

#include <algorithm>
#include <charconv>

#include "numbers/dressed.hpp"
#include "numbers/fixed.hpp"

namespace sild {

Decimal decimal(std::string_view who, Value x) {
  if (x.type == Type::Integer) return Decimal::of(x.word);
  std::optional<Decimal> number = x.type == Type::Label ? Decimal::parse(x.text()) : std::nullopt;
  if (!number) reject(who, "a number", x, Fault::NotANumber);
  return std::move(*number);
}

std::int64_t whole(std::string_view who, Value x) {
  if (x.type == Type::Integer) return x.word;
  const Decimal number = decimal(who, x);
  if (const auto n = number.to_integer()) return *n;
  if (!number.whole) reject(who, "an integer", x, Fault::NotWhole);
  reject(who, "an integer", x, Fault::Overflow, ", a label: it is too large for a 64-bit integer");
}

static bool is_decimal(Value x) {
  if (const std::optional<Fixed> quick = Fixed::of(x)) return quick->places > 0;
  const std::optional<Decimal> number =
      x.type == Type::Label ? Decimal::parse(x.text()) : std::nullopt;
  return number && !number->whole;
}

[[noreturn]] static void overflow(std::string_view who) {
  Error error(Kind::Arithmetic, "integer overflow in " + std::string(who));
  error.fault = Fault::Overflow;
  error.who = who;
  throw std::move(error);
}

[[noreturn]] static void refuse_zero() { throw Error(Kind::Arithmetic, "division by zero"); }

Value make_number(Fixed x) {
  std::array<char, 24> room{};
  return x.places == 0 ? integer(x.units) : make_label(x.text(room));
}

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
  if (std::none_of(values.begin(), values.end(), is_decimal)) {
    std::int64_t result = whole(who, start);
    for (const Value x : rest) {
      if (!combine_integers(sign, result, whole(who, x))) overflow(who);
    }
    return integer(result);
  }
  Decimal result = decimal(who, start);
  for (const Value x : rest) {
    check_interrupt();
    Decimal y = decimal(who, x);
    y.negative = y.negative != (sign == '-');
    result = sign == '*' ? result * y : result + y;
  }
  return make_label(result.text());
}

// It makes no label for the totals along the way.
Value sum(Value who, Value xs) {
  if (!xs.is_list()) reject(who.text(), "a list", xs);
  Fixed total;
  const Cell* x = xs.cell();
  for (std::optional<Fixed> y; x != nullptr && (y = Fixed::of(x->value())) && total.add(*y);)
    x = x->next;
  if (x == nullptr) return make_number(total);
  std::vector<Value> values;
  for (x = xs.cell(); x != nullptr; x = x->next) values.push_back(x->value());
  return combine(who.text(), '+', values);
}

static std::int64_t divide_integers(std::string_view who, Value x, Value y) {
  const std::int64_t dividend = whole(who, x);
  const std::int64_t by = whole(who, y);
  if (by == 0) refuse_zero();
  if (dividend == INT64_MIN && by == -1) overflow(who);
  return dividend / by;
}

// (/ x y)
Value divide(Value x, Value y) {
  if (is_decimal(x) || is_decimal(y)) {
    if (decimal("/", y).is_zero()) refuse_zero();
    return make_label((decimal("/", x) / decimal("/", y)).text());
  }
  const std::int64_t result = divide_integers("/", x, y);
  if (doubts.due.is_due(Doubt::Remainder) && result * whole("/", y) != whole("/", x)) {
    doubts.raise(Doubt::Remainder,
                 "(/ " + brief(x) + " " + brief(y) + ") is " + std::to_string(result) +
                     ", for / of integers drops the remainder; (/ (* x 1.0) y) keeps it, and "
                     "(quotient x y) says that this is meant");
  }
  return integer(result);
}

// (quotient x y)
Value quotient(Value x, Value y) { return integer(divide_integers("quotient", x, y)); }

// (sqrt x)
Value square_root(Value x) { return make_label(square_root(decimal("sqrt", x)).text()); }

// (% x y). The processor traps on INT64_MIN % -1, though the answer fits.
Value remainder_of_any(Value x, Value y) {
  const std::int64_t dividend = whole("%", x);
  const std::int64_t by = whole("%", y);
  if (by == 0) refuse_zero();
  return integer(by == -1 ? 0 : dividend % by);
}

// (round x [places])
Value round(Values values) {
  if (values.size() == 2 && values[1].type == Type::Integer && values[1].word > 0) {
    std::optional<Fixed> quick = Fixed::of(values[0]);
    if (quick && quick->round(values[1].word)) return make_number(*quick);
  }
  const Decimal x = decimal("round", values[0]);
  const std::int64_t places = values.size() == 2 ? whole("round", values[1]) : 0;
  if (places < -1000 || places > 1000) reject("round", "at most 1000 places", values[1]);
  const std::string text = x.text(places);
  if (places > 0) return make_label(text);
  const std::optional<std::int64_t> n = Decimal::parse(text)->to_integer();
  if (!n) overflow("round");
  return integer(*n);
}

// By repeated squaring.
template <typename Number, typename Multiply>
static Number raise(Number x, std::uint64_t times, Number result, const Multiply& multiply) {
  for (; times != 0; times /= 2) {
    if (times % 2 == 1) result = multiply(result, x);
    if (times > 1) x = multiply(x, x);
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

  Decimal part;
  std::int64_t exponent;
};

// A power may be out of range though its reciprocal is not, so that is found by way of Scientific.
static Decimal decimal_power(const Decimal& x, std::uint64_t times, bool is_reciprocal) {
  const Decimal one{false, Natural(1)};
  if (!is_reciprocal || times == 0) return raise(x, times, one, std::multiplies<>());
  if (x.is_zero()) refuse_zero();
  const Scientific divisor =
      raise(Scientific(x, 0), times, Scientific(one, 0), [](const auto& a, const auto& b) {
        return Scientific(a.part * b.part, a.exponent + b.exponent);
      });
  // A large result shows all of its whole digits, so it needs the long division.
  if (divisor.exponent <= 0 && divisor.exponent > -400)
    return one / raise(x, times, one, std::multiplies<>());
  Decimal result = one / divisor.part;
  result.places += divisor.exponent;
  return result;
}

// (pow x n)
Value power(Value x, Value exponent) {
  const std::int64_t n = whole("pow", exponent);
  const auto times = n < 0 ? -static_cast<std::uint64_t>(n) : static_cast<std::uint64_t>(n);
  if (n >= 0 && !is_decimal(x)) {
    return integer(
        raise(whole("pow", x), times, std::int64_t{1}, [](std::int64_t a, std::int64_t b) {
          if (!combine_integers('*', a, b)) overflow("pow");
          return a;
        }));
  }
  return make_label(decimal_power(decimal("pow", x), times, n < 0).text());
}

static Value number_spelt(std::string_view text) {
  std::int64_t n = 0;
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), n);
  if (fault == std::errc() && end == text.data() + text.size()) return integer(n);
  const std::optional<Decimal> spelt = Decimal::parse(text);
  if (!spelt) return nil;
  const std::optional<std::int64_t> fitted = spelt->to_integer();
  return fitted ? integer(*fitted) : make_label(text);
}

// (number x)
Value number(Value x) {
  if (x.type != Type::Label && x.type != Type::String) return x.type == Type::Integer ? x : nil;
  const std::string_view text = trim(x.text());
  if (decimal_mark != 0 && x.type == Type::String) {
    if (const std::optional<std::string> numeral = undressed(text, decimal_mark))
      return number_spelt(*numeral);
  }
  const Value found = number_spelt(text);
  if (is_true(found) || !doubts.due.is_due(Doubt::Dressed)) return found;
  if (const std::string options = decimal_options_for(text); !options.empty()) {
    doubts.raise(Doubt::Dressed,
                 "number gives () for " + brief(x) + ", which is a number under " + options);
  } else if (is_dressed_number(text) && text.ends_with('%')) {
    doubts.raise(Doubt::Dressed,
                 "number gives () for " + brief(x) + R"(; (replace "%" "" s) takes the sign off)");
  }
  return nil;
}

}  // namespace sild
