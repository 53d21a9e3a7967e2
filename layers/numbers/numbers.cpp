// The builtins for numbers. Integers take the short way, and all else goes to arithmetic.cpp.
#include "numbers/arithmetic.hpp"
#include "numbers/integers.hpp"
#include "numbers/order.hpp"
#include "numbers/powers.hpp"

namespace sild {
namespace {

bool are_integers(Value x, Value y) { return x.type == Type::Integer && y.type == Type::Integer; }

// (+ x...), (- x...) and (* x...)
template <char sign>
Value of_any(Values values) {
  static constexpr char who = sign;
  bool is_usual = values.size() >= 2 && values[0].type == Type::Integer;
  std::int64_t result = is_usual ? values[0].word : 0;
  for (std::size_t i = 1; is_usual && i < values.size(); ++i)
    is_usual = values[i].type == Type::Integer && combine_integers(sign, result, values[i].word);
  if (is_usual) return integer(result);
  return combine({&who, 1}, sign, values);
}

template <typename Holds, char... name>
Value ordered(Value x, Value y) {
  static constexpr std::array who = {name...};
  return truth(are_integers(x, y) ? Holds()(x.word, y.word)
                                  : Holds()(order({who.data(), who.size()}, x, y), 0));
}

// (< x y z...) compares each with the next, and goes on to the end so as to miss no error.
template <Value f(Value, Value)>
Value chain(Values xs) {
  if (xs.size() == 2) return f(xs[0], xs[1]);
  bool holds = true;
  for (std::size_t i = 1; i < xs.size(); ++i) {
    check_interrupt();
    holds = is_true(Owned(f(xs[i - 1], xs[i]))) && holds;
  }
  return truth(holds);
}

template <Value f(Value, Value)>
constexpr Documented comparison(std::string_view name, std::string_view help) {
  return function<chain<f>, 2, any_number>(name, help);
}

// (_noting x) is x. It notes where the program called the procedure whose body it is.
Value noting(Cell* x, Frame& frame) {
  if (is_in_program(call_of(frame))) warnings.call = call_of(frame);
  return tail(x);
}

constexpr std::array table = {
    function<of_any<'+'>, 0, any_number>("+", "(+ x...) gives the sum"),
    function<of_any<'-'>, 0, any_number>("-", "(- x y...) subtracts from x; (- x) negates"),
    function<of_any<'*'>, 0, any_number>("*", "(* x...) gives the product"),
    function<divide>("/", "(/ x y) divides; two integers give an integer, rounded toward zero"),
    function<quotient>("quotient", "(quotient x y) divides integers, and drops the remainder"),
    function<square_root>("sqrt", "(sqrt x) gives the square root, as a decimal of 15 digits"),
    function<remainder>("%", "(% x y) gives the remainder of two integers, with the sign of x"),
    function<modulus>("mod", "(mod x y) gives the remainder of two integers, with the sign of y"),
    function<greatest_common_divisor, 0, any_number>(
        "gcd", "(gcd x...) gives the greatest integer that divides them all"),
    function<round_down>("floor", "(floor x) gives the greatest integer that is not above x"),
    function<round_up>("ceiling", "(ceiling x) gives the least integer that is not below x"),
    function<logarithm>("log", "(log x) gives the natural logarithm, to 15 digits"),
    function<exponential>("exp", "(exp x) gives e to the power x, to 15 digits"),
    function<sine>("sin", "(sin x) gives the sine of x radians, to 15 digits"),
    function<cosine>("cos", "(cos x) gives the cosine of x radians, to 15 digits"),
    function<arc_tangent>("atan",
                          "(atan x) gives the angle whose tangent is x, in radians, to 15 digits"),
    function<number>("number",
                     "(number x) gives the integer or decimal that an atom spells, or ()"),
    function<round, 1, 2>(
        "round",
        "(round x [places]) gives an integer, or that many places; halves go away from zero"),
    function<power>("pow", "(pow x n) gives x to the power n; if n is a decimal, to 15 digits"),
    comparison<ordered<std::equal_to<>, '='>>(
        "=", "(= x y...) is #t for equal numbers; with a string, it compares spellings"),
    comparison<ordered<std::less<>, '<'>>(
        "<", "(< x y...) orders numbers by size, and other labels and strings by their bytes"),
    comparison<ordered<std::greater<>, '>'>>(">", "(> x y) is (< y x)"),
    comparison<ordered<std::less_equal<>, '<', '='>>("<=", "(<= x y) is #t unless (> x y)"),
    comparison<ordered<std::greater_equal<>, '>', '='>>(">=", "(>= x y) is #t unless (< x y)"),
    special<noting, 1>("_noting", ""),
    function<magnitude>("abs", "(abs x) gives the magnitude of x"),
    function<sum>("sum", "(sum xs) gives the total of a list"),
    function<mean>("mean", "(mean xs) gives the mean of a list, as a decimal"),
    function<least, 1, any_number>("min", "(min x...) gives the least, by <; so does (min xs)"),
    function<greatest, 1, any_number>("max",
                                      "(max x...) gives the greatest, by <; so does (max xs)"),
};

}  // namespace

constexpr Table number_builtins = table;

}  // namespace sild
