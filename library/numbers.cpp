// Arithmetic and order. Two integers take the short way; all else goes through Decimal.
#include <algorithm>
#include <charconv>

#include "library/core.hpp"
#include "library/decimal.hpp"

namespace sild {
namespace {

bool are_integers(Value x, Value y) { return x.type == Type::Integer && y.type == Type::Integer; }

Decimal decimal(std::string_view who, Value x) {
  std::optional<Decimal> number;
  if (x.type == Type::Integer) number = Decimal::parse(std::to_string(x.integer()));
  if (x.type == Type::Label) number = Decimal::parse(x.text());
  if (!number) reject(who, "a number", x);
  return *number;
}

// An integer, or a whole numeral such as 08.
std::int64_t whole(std::string_view who, Value x) {
  if (x.type == Type::Integer) return x.integer();
  const Decimal number = decimal(who, x);
  if (const auto n = number.to_integer()) return *n;
  throw Error(Kind::Type,
              std::string(who) + " expected an integer, got " + brief(x) +
                  (number.whole ? ", a label: it is too large for a 64-bit integer" : ""));
}

bool is_decimal(Value x) {
  const std::optional<Decimal> number =
      x.type == Type::Label ? Decimal::parse(x.text()) : std::nullopt;
  return number && !number->whole;
}

[[noreturn]] void overflow(std::string_view who) {
  throw Error(Kind::Arithmetic, "integer overflow in " + std::string(who));
}

template <char sign>
constexpr std::string_view name = sign == '+'   ? "+"
                                  : sign == '-' ? "-"
                                                : "*";

template <char sign>
std::int64_t combine(std::int64_t x, std::int64_t y) {
  const bool overflows = sign == '+'   ? __builtin_add_overflow(x, y, &x)
                         : sign == '-' ? __builtin_sub_overflow(x, y, &x)
                                       : __builtin_mul_overflow(x, y, &x);
  if (overflows) overflow(name<sign>);
  return x;
}

// (+ x...), (- x...) and (* x...)
template <char sign>
Value of_any(Values values) {
  constexpr std::string_view who = name<sign>;
  const bool starts_with_first = sign == '-' && values.size() >= 2;
  const Value start = starts_with_first ? Value{values[0]} : integer(sign == '*' ? 1 : 0);
  const Values rest = values.subspan(starts_with_first ? 1 : 0);
  if (std::none_of(values.begin(), values.end(), is_decimal)) {
    std::int64_t result = whole(who, start);
    for (const Owned& x : rest) result = combine<sign>(result, whole(who, x));
    return integer(result);
  }
  Decimal result = decimal(who, start);
  for (const Owned& x : rest) {
    Decimal y = decimal(who, x);
    y.negative = y.negative != (sign == '-');
    result = sign == '*' ? result * y : result + y;
  }
  return make_label(result.text());
}

template <char sign>
Value of_pair(Value x, Value y) {
  std::array<Owned, 2> both = {retain(x), retain(y)};
  return of_any<sign>(both);
}

template <char sign>
Value of_two(Value x, Value y) {
  return are_integers(x, y) ? integer(combine<sign>(x.integer(), y.integer()))
                            : of_pair<sign>(x, y);
}

[[noreturn]] void refuse_zero() { throw Error(Kind::Arithmetic, "division by zero"); }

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
Value remainder(Value x, Value y) {
  const std::int64_t dividend = whole("%", x);
  const std::int64_t by = whole("%", y);
  if (by == 0) refuse_zero();
  return integer(by == -1 ? 0 : dividend % by);
}

// A reserved word among words to be sorted reads as a builtin, so that orders by its name.
std::string_view spelling(std::string_view who, Value value) {
  if (value.type == Type::Builtin) return value.builtin()->name;
  if (value.type == Type::Label || value.type == Type::String) return value.text();
  reject(who, "numbers, labels or strings", value);
}

// Below, at or above zero, as x is to y.
int order(std::string_view who, Value x, Value y) {
  const auto is_numeral = [](Value v) { return v.type == Type::Label && Decimal::parse(v.text()); };
  if (who == "=" || x.type == Type::Integer || y.type == Type::Integer ||
      (is_numeral(x) && is_numeral(y))) {
    const Decimal first = decimal(who, x);
    return compare(first, decimal(who, y));
  }
  const std::string_view first = spelling(who, x);
  return first.compare(spelling(who, y));
}

template <typename Holds>
Value ordered(std::string_view who, Value x, Value y) {
  return truth(are_integers(x, y) ? Holds()(x.integer(), y.integer())
                                  : Holds()(order(who, x, y), 0));
}

Value equals(Value x, Value y) { return ordered<std::equal_to<>>("=", x, y); }
Value less(Value x, Value y) { return ordered<std::less<>>("<", x, y); }
Value greater(Value x, Value y) { return ordered<std::greater<>>(">", x, y); }
Value at_most(Value x, Value y) { return ordered<std::less_equal<>>("<=", x, y); }
Value at_least(Value x, Value y) { return ordered<std::greater_equal<>>(">=", x, y); }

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

constexpr std::array table = {
    function<of_two<'+'>, of_any<'+'>>("+", "(+ x...) gives the sum"),
    function<of_two<'-'>, of_any<'-'>>("-", "(- x y...) subtracts from x; (- x) negates"),
    function<of_two<'*'>, of_any<'*'>>("*", "(* x...) gives the product"),
    function<divide>("/", "(/ x y) divides; two integers give an integer, rounded toward zero"),
    function<remainder>("%", "(% x y) gives the remainder of two integers, with the sign of x"),
    function<number>("number",
                     "(number x) gives the integer or decimal that an atom spells, or ()"),
    function<equals>("=", "(= x y) is #t for equal numbers"),
    function<less>("<",
                   "(< x y) orders numbers by size, and other labels and strings by their bytes"),
    function<greater>(">", "(> x y) is (< y x)"),
    function<at_most>("<=", "(<= x y) is #t unless (> x y)"),
    function<at_least>(">=", "(>= x y) is #t unless (< x y)"),
};

}  // namespace

constexpr Table number_builtins = table;

}  // namespace sild
