// The builtins for numbers. Two integers take the short way, and all else goes to arithmetic.cpp.
#include "library/arithmetic.hpp"
#include "library/order.hpp"

namespace sild {
namespace {

bool are_integers(Value x, Value y) { return x.type == Type::Integer && y.type == Type::Integer; }

// (+ x...), (- x...) and (* x...)
template <char sign>
Value of_any(Values values) {
  return combine(sign, values);
}

template <char sign>
Value of_two(Value x, Value y) {
  std::int64_t result = x.integer();
  return are_integers(x, y) && combine_integers(sign, result, y.integer()) ? integer(result)
                                                                           : combine(sign, x, y);
}

// (% x y)
Value remainder(Value x, Value y) {
  return are_integers(x, y) && y.integer() > 0 ? integer(x.integer() % y.integer())
                                               : remainder_of_any(x, y);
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

Value with_any_warning(Owned answer, Place place) {
  if (!order_warning.words.empty()) order_warning.give(place);
  return answer.take();
}

template <Value f(Value, Value)>
constexpr Builtin comparison(std::string_view name, std::string_view help) {
  return {name,
          help,
          2,
          2,
          [](Cell* operands, Cell* scope, const Builtin& self) {
            const Value answer = call_with_two<f>(operands, scope, self);
            return order_warning.words.empty() ? answer
                                               : with_any_warning(answer, operands->place());
          },
          nullptr,
          [](Values xs) { return with_any_warning(f(xs[0], xs[1]), nowhere); }};
}

// (_ordering x) is x. It notes where the program called the procedure whose body it is.
Value ordering(Cell* x, Frame& frame) {
  if (is_in_program(frame.call)) order_warning.call = frame.call;
  return tail(x);
}

// (_integer who n) lets the prelude take 04 for 4.
Value as_integer(Value who, Value n) {
  const bool is_number =
      n.type == Type::Integer || (n.type == Type::Label && Decimal::parse(n.text()));
  return is_number ? integer(whole(who.text(), n)) : refuse(who.text(), "an integer", n);
}

// (_orderable who x). Without it, (max xs) would quietly give the whole list.
Value orderable(Value who, Value x) {
  if (!x.is_cell() && is_true(x)) return retain(x);
  return refuse(who.text(), "numbers, labels or strings (for a list, use apply)", x);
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
    comparison<less>("<",
                     "(< x y) orders numbers by size, and other labels and strings by their bytes"),
    comparison<greater>(">", "(> x y) is (< y x)"),
    comparison<at_most>("<=", "(<= x y) is #t unless (> x y)"),
    comparison<at_least>(">=", "(>= x y) is #t unless (< x y)"),
    special<ordering, 1>("_ordering", ""),
    function<as_integer>("_integer", ""),
    function<orderable>("_orderable", ""),
};

}  // namespace

constexpr Table number_builtins = table;

}  // namespace sild
