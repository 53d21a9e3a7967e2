// Looking into values. The prelude could define `not`, `cadr` and their kin, but they stand in the
// innermost loop of most programs, where a builtin costs a fraction of a procedure call.
#include "library/core.hpp"
#include "library/keys.hpp"

namespace sild {
namespace {

// (not x) and (null x)
Value negate(Value x) { return truth(!is_true(x)); }

// (cadr xs) and its kin. The letters are steps, from the right: 'a' for car, and 'd' for cdr.
template <char... letters>
Value select(Value xs) {
  static constexpr std::array name = {'c', letters..., 'r'};
  Value part = xs;
  for (std::size_t i = sizeof...(letters); i > 0; --i) {
    if (part.type != Type::List)
      reject({name.data(), name.size()}, "a list that has such a part", xs);
    part = name[i] == 'a' ? part.cell()->value() : list(part.cell()->next);
  }
  return retain(part);
}

// (type-of x)
Value type_of(Value x) { return make_label(type_name(x)); }

// (same x y)
Value same(Value x, Value y) {
  return truth(x.type == Type::List && y.type == Type::List ? x.cell() == y.cell()
                                                            : are_same_atom(x, y));
}

// (_refuse who expected got) is how the prelude raises a TypeError.
Value refuse_operand(Values values) { reject(values[0].text(), values[1].text(), values[2]); }

constexpr std::array table = {
    function<negate>("not", "(not x) is #t when x is false"),
    function<negate>("null", "(null x) is #t when x is the empty list"),
    function<select<'a', 'a'>>("caar", "(caar xs) is (car (car xs))"),
    function<select<'a', 'd'>>("cadr", "(cadr xs) is (car (cdr xs)), the second element"),
    function<select<'d', 'a'>>("cdar", "(cdar xs) is (cdr (car xs))"),
    function<select<'d', 'd'>>("cddr", "(cddr xs) is (cdr (cdr xs))"),
    function<select<'a', 'd', 'd'>>("caddr", "(caddr xs) is (car (cddr xs)), the third element"),
    function<type_of>("type-of",
                      "(type-of x) gives list, label, string, integer, decimal, table, builtin, "
                      "procedure or macro"),
    function<same>("same",
                   "(same x y) is #t for eq atoms, and for lists that are the very same cells"),
    function<refuse_operand, 3>("_refuse", ""),
};

}  // namespace

constexpr Table value_builtins = table;

}  // namespace sild
