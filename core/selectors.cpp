// Short combinations of the primitives. The prelude could define them, but they stand in the
// innermost loop of most programs, where a pure builtin costs a fraction of a procedure call.
#include "core/core.hpp"
#include "table.hpp"

namespace sild {
namespace {

// (not x) and (null x)
Value negate(const Interpreter& in, Operands x) { return in.truth(!is_true(x[0])); }

[[noreturn, gnu::noinline]] void refuse_path(std::string_view path, Value got) {
  const std::string name = "c" + std::string(path.rbegin(), path.rend()) + "r";
  refuse(name, "a list that has such a part", got);
}

// (cadr xs) and its kin. The path is in the order of its steps: 'a' for car, and 'd' for cdr.
template <char... path>
Value select(const Interpreter&, Operands x) {
  Value part = x[0];
  const auto step = [&](char letter) {
    if (part.type != Type::List) return false;
    part = letter == 'a' ? part.cell()->value() : Value::list(part.cell()->next);
    return true;
  };
  static constexpr std::array letters{path...};
  if (!(step(path) && ...)) refuse_path({letters.data(), letters.size()}, x[0]);
  return part;
}

constexpr std::array table = {
    pure<negate, 1>("not", "(not x) is #t when x is false"),
    pure<negate, 1>("null", "(null x) is #t when x is the empty list"),
    pure<select<'a', 'a'>, 1>("caar", "(caar xs) is (car (car xs))"),
    pure<select<'d', 'a'>, 1>("cadr", "(cadr xs) is (car (cdr xs)), the second element"),
    pure<select<'a', 'd'>, 1>("cdar", "(cdar xs) is (cdr (car xs))"),
    pure<select<'d', 'd'>, 1>("cddr", "(cddr xs) is (cdr (cdr xs))"),
    pure<select<'d', 'd', 'a'>, 1>("caddr", "(caddr xs) is (car (cddr xs)), the third element"),
};

}  // namespace

constexpr std::span<const Builtin> selector_builtins = table;

}  // namespace sild
