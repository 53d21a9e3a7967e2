// The seven primitives. The evaluator has checked the number of operands against the table.
#include "builtins.hpp"

#include "table.hpp"

namespace sild {
namespace {

// (quote x)
Next quote(Interpreter& in, Cell* operands) { return in.give(operands->value()); }

Value quote_at_once(Interpreter&, Cell* operands, int) {
  return has_length<1, 1>(operands) ? operands->value() : Value();
}

// (car xs)
Value car(const Interpreter&, Operands x) {
  if (x[0].type != Type::List) refuse("car", "a non-empty list", x[0]);
  return x[0].cell()->value();
}

// (cdr xs)
Value cdr(const Interpreter&, Operands x) {
  if (x[0].type != Type::List) refuse("cdr", "a non-empty list", x[0]);
  return Value::list(x[0].cell()->next);
}

// (cons x xs)
Owned cons(Interpreter& in, Operands x) {
  if (!x[1].is_list()) refuse("cons", "a list as its second argument", x[1]);
  Cell* cell = in.heap().make(x[0], x[1].cell(), no_mark);
  x[0].type = x[1].type = Type::None;  // the new cell owns them now
  return {in.heap(), Value::list(cell)};
}

// (atom x)
Value atom(const Interpreter& in, Operands x) { return in.truth(x[0].type != Type::List); }

// (eq x y)
Value eq(const Interpreter& in, Operands x) { return in.truth(is_eq(x[0], x[1])); }

Next cond_resumed(Interpreter& in, Cell* test);

// (cond test expression ... [default])
Next cond(Interpreter& in, Cell* test) {
  for (; test != nullptr && test->next != nullptr; test = test->next->next) {
    const Value answer = in.peek(test);
    if (!answer.exists()) return in.wait(test, cond_resumed);
    if (in.choose(test, is_true(answer))) return test->next;
  }
  return test != nullptr ? test : in.give(Value::nil());
}

// cond goes on here when it had to wait for a test.
Next cond_resumed(Interpreter& in, Cell* test) {
  const bool passed = is_true(*in.pop());
  return in.choose(test, passed) ? test->next : cond(in, test->next->next);
}

}  // namespace

constexpr std::array<Builtin, 7> primitives = {{
    special<quote, 1>("quote", "(quote x) gives x, unevaluated; 'x is short for it", quote_at_once),
    pure<car, 1>("car", "(car xs) gives the first element of a non-empty list"),
    pure<cdr, 1>("cdr", "(cdr xs) gives a non-empty list without its first element"),
    function<cons, 2>("cons", "(cons x xs) gives the list xs with x before it"),
    pure<atom, 1>("atom", "(atom x) is #t unless x is a non-empty list"),
    pure<eq, 2>("eq", "(eq x y) is #t for the same atom, and never for non-empty lists"),
    special<cond, 1, any_number>(
        "cond", "(cond t1 e1 t2 e2 ... [else]) gives the e after the first true t"),
}};

}  // namespace sild
