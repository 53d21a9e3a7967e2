// The builtins for numbers. Two integers take the short way, and all else goes to arithmetic.cpp.
#include "library/arithmetic.hpp"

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
