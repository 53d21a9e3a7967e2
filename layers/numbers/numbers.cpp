// The table of the builtins for numbers.
#include "numbers/arithmetic.hpp"
#include "numbers/integers.hpp"
#include "numbers/powers.hpp"

namespace sild {
namespace {

constexpr std::array table = {
    function<combine<'+'>, 0, any_number>("+", "(+ x...) gives the sum"),
    function<combine<'-'>, 0, any_number>("-", "(- x y...) subtracts from x; (- x) negates"),
    function<combine<'*'>, 0, any_number>("*", "(* x...) gives the product"),
    function<divide, 1, any_number>(
        "/",
        "(/ x y...) divides x, and gives a decimal unless integers divide exactly; (/ x) is 1/x"),
    function<quotient>("quotient", "(quotient x y) divides integers, and drops the remainder"),
    function<remainder>("%", "(% x y) gives the remainder of two integers, with the sign of x"),
    function<modulus>("mod", "(mod x y) gives the remainder of two integers, with the sign of y"),
    function<greatest_common_divisor, 0, any_number>(
        "gcd", "(gcd x...) gives the greatest integer that divides them all"),
    function<combine_bits<'&'>, 0, any_number>("bit-and",
                                               "(bit-and x...) gives the bits that all have"),
    function<combine_bits<'|'>, 0, any_number>("bit-or",
                                               "(bit-or x...) gives the bits that any has"),
    function<combine_bits<'^'>, 0, any_number>(
        "bit-xor", "(bit-xor x...) gives the bits that an odd number of them have"),
    function<magnitude>("abs", "(abs x) gives the magnitude of x"),
    function<sum>("sum", "(sum xs) gives the total of a list"),
    function<mean>("mean", "(mean xs) gives the mean of a list, as a decimal"),
    function<round, 1, 2>(
        "round",
        "(round x [places]) gives an integer, or that many places; halves go away from zero"),
    function<round_down>("floor", "(floor x) gives the greatest integer that is not above x"),
    function<round_up>("ceiling", "(ceiling x) gives the least integer that is not below x"),
    function<power>("pow", "(pow x y) gives x to the power y; if y is not whole, to 15 digits"),
    function<square_root>("sqrt", "(sqrt x) gives the square root, as a decimal"),
    function<logarithm, 1, 2>("log",
                              "(log x [base]) gives the logarithm, by default the natural one"),
    function<exponential>("exp", "(exp x) gives e to the power x, to 15 digits"),
    function<sine>("sin", "(sin x) gives the sine of x radians, to 15 digits"),
    function<cosine>("cos", "(cos x) gives the cosine of x radians, to 15 digits"),
    function<arc_tangent>("atan",
                          "(atan x) gives the angle whose tangent is x, in radians, to 15 digits"),
    function<number>("number",
                     "(number x) gives the integer or decimal that an atom spells, or ()"),
};

}  // namespace

constexpr Table number_builtins = table;

}  // namespace sild
