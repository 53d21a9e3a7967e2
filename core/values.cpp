// Looking into values. The prelude could define `not`, `cadr` and their kin, but they stand in the
// innermost loop of most programs, where a builtin costs a fraction of a procedure call.
#include "core/core.hpp"

namespace sild {
namespace {

// (not x) and (null x)
Value negate(Value x) { return truth(!is_true(x)); }

[[noreturn, gnu::noinline]] void refuse_path(std::initializer_list<char> path, Value got) {
  refuse("c" + std::string(std::rbegin(path), std::rend(path)) + "r", "a list that has such a part",
         got);
}

// (cadr xs) and its kin. The path is in the order of its steps: 'a' for car, and 'd' for cdr.
template <char... path>
Value select(Value xs) {
  Value part = xs;
  const auto step = [&](char letter) {
    if (part.type != Type::List) return false;
    part = letter == 'a' ? part.cell()->value() : list(part.cell()->next);
    return true;
  };
  if ((step(path) && ...)) return retain(part);
  refuse_path({path...}, xs);
}

// (type-of x)
Value type_of(Value x) { return make_label(name_of(x.type)); }

// (same x y)
Value same(Value x, Value y) {
  return truth(x.type == Type::List && y.type == Type::List ? x.cell() == y.cell() : is_eq(x, y));
}

// (_refuse who expected got) is how the prelude raises a TypeError.
Value refuse_operand(Cell* x) {
  refuse(x->value().text(), x->next->value().text(), x->next->next->value());
}

constexpr std::array table = {
    function<negate>("not", "(not x) is #t when x is false"),
    function<negate>("null", "(null x) is #t when x is the empty list"),
    function<select<'a', 'a'>>("caar", "(caar xs) is (car (car xs))"),
    function<select<'d', 'a'>>("cadr", "(cadr xs) is (car (cdr xs)), the second element"),
    function<select<'a', 'd'>>("cdar", "(cdar xs) is (cdr (car xs))"),
    function<select<'d', 'd'>>("cddr", "(cddr xs) is (cdr (cdr xs))"),
    function<select<'d', 'd', 'a'>>("caddr", "(caddr xs) is (car (cddr xs)), the third element"),
    function<type_of>(
        "type-of", "(type-of x) gives list, label, integer, string, builtin, procedure or macro"),
    function<same>("same",
                   "(same x y) is #t for eq atoms, and for lists that are the very same cells"),
    function<refuse_operand, 3>("_refuse", ""),
};

}  // namespace

constexpr Table value_builtins = table;

}  // namespace sild
