// Checked 64-bit arithmetic, and comparison.
#include "core/core.hpp"
#include "table.hpp"

namespace sild {
namespace {

// A label that looks like a number deserves to hear why it is not one.
[[noreturn, gnu::noinline]] void refuse_integer(std::string_view who, Value got) {
  Error error = type_error(who, "an integer", got);
  const std::string_view text = got.type == Type::Label ? got.text() : std::string_view();
  const std::size_t digit = text.find_first_not_of("+-.");
  if (digit <= 2 && text[digit] >= '0' && text[digit] <= '9') {
    const std::string_view digits = text.substr(text[0] == '-' || text[0] == '+' ? 1 : 0);
    const bool whole = digits.find_first_not_of("0123456789") == std::string_view::npos;
    const bool plain = text[0] != '+' && digits[0] != '0';
    error.message += !whole  ? ", a label: Sild's numbers are whole, and written in digits alone"
                     : plain ? ", a label: it is too large for a 64-bit integer"
                             : ", a label: an integer has no leading zero or plus sign";
    error.suspect.clear();
  }
  throw std::move(error);
}

std::int64_t integer(std::string_view who, Value value) {
  if (value.type != Type::Integer) refuse_integer(who, value);
  return value.as.integer;
}

[[noreturn, gnu::noinline]] void overflow(std::string_view who) {
  throw Error(Kind::Arithmetic, "integer overflow in " + std::string(who));
}

// (+ x...)
Value add(const Interpreter&, Operands x) {
  std::int64_t sum = 0;
  for (const Value& term : x) {
    if (__builtin_add_overflow(sum, integer("+", term), &sum)) overflow("+");
  }
  return Value::integer(sum);
}

// (- x) and (- x y...)
Value subtract(const Interpreter&, Operands x) {
  const bool negate = x.size() < 2;
  std::int64_t rest = negate ? 0 : integer("-", x[0]);
  for (const Value& term : x.subspan(negate ? 0 : 1)) {
    if (__builtin_sub_overflow(rest, integer("-", term), &rest)) overflow("-");
  }
  return Value::integer(rest);
}

// (* x...)
Value multiply(const Interpreter&, Operands x) {
  std::int64_t product = 1;
  for (const Value& factor : x) {
    if (__builtin_mul_overflow(product, integer("*", factor), &product)) overflow("*");
  }
  return Value::integer(product);
}

std::int64_t divisor(std::string_view who, Value value) {
  if (integer(who, value) == 0) throw Error(Kind::Arithmetic, "division by zero");
  return value.as.integer;
}

// (/ x y)
Value divide(const Interpreter&, Operands x) {
  const std::int64_t dividend = integer("/", x[0]);
  const std::int64_t by = divisor("/", x[1]);
  if (dividend == INT64_MIN && by == -1) overflow("/");
  return Value::integer(dividend / by);
}

// (% x y). The processor traps on INT64_MIN % -1, though the answer fits.
Value remainder(const Interpreter&, Operands x) {
  const std::int64_t dividend = integer("%", x[0]);
  const std::int64_t by = divisor("%", x[1]);
  return Value::integer(by == -1 ? 0 : dividend % by);
}

// (= x y)
Value equals(const Interpreter& in, Operands x) {
  const std::int64_t first = integer("=", x[0]);
  return in.truth(first == integer("=", x[1]));
}

// A reserved word among words to be sorted reads as a builtin, so that orders by its name.
std::string_view spelling(std::string_view who, Value value) {
  if (value.type == Type::Builtin) return value.as.builtin->name;
  if (value.type == Type::Label || value.type == Type::String) return value.text();
  refuse(who, "integers, labels or strings", value);
}

[[gnu::noinline]] std::strong_ordering order_others(std::string_view who, Value a, Value b) {
  if (a.type == Type::Integer) refuse_integer(who, b);
  if (b.type == Type::Integer) refuse_integer(who, a);
  const std::string_view first = spelling(who, a);
  return first <=> spelling(who, b);
}

std::strong_ordering order(std::string_view who, Operands x) {
  const bool integers = x[0].type == Type::Integer && x[1].type == Type::Integer;
  return integers ? x[0].as.integer <=> x[1].as.integer : order_others(who, x[0], x[1]);
}

// (< x y), (> x y), (<= x y), (>= x y)
Value less(const Interpreter& in, Operands x) { return in.truth(std::is_lt(order("<", x))); }
Value greater(const Interpreter& in, Operands x) { return in.truth(std::is_gt(order(">", x))); }
Value at_most(const Interpreter& in, Operands x) { return in.truth(std::is_lteq(order("<=", x))); }
Value at_least(const Interpreter& in, Operands x) { return in.truth(std::is_gteq(order(">=", x))); }

constexpr std::array table = {
    pure<add, 0, any_number>("+", "(+ x...) gives the sum"),
    pure<subtract, 0, any_number>("-", "(- x y...) subtracts from x; (- x) negates"),
    pure<multiply, 0, any_number>("*", "(* x...) gives the product"),
    pure<divide, 2>("/", "(/ x y) divides, rounding toward zero"),
    pure<remainder, 2>("%", "(% x y) gives the remainder, with the sign of x"),
    pure<equals, 2>("=", "(= x y) is #t for equal integers"),
    pure<less, 2>("<", "(< x y) orders integers by size, and labels and strings by their bytes"),
    pure<greater, 2>(">", "(> x y) is (< y x)"),
    pure<at_most, 2>("<=", "(<= x y) is #t unless (> x y)"),
    pure<at_least, 2>(">=", "(>= x y) is #t unless (< x y)"),
};

}  // namespace

constexpr std::span<const Builtin> integer_builtins = table;

}  // namespace sild
