// The seven primitives. Their names are from 1958: `car` means "first" and `cdr` means "rest".
// Each borrows its operands, whose number has been checked, and retains whatever it gives.
// `refuse` throws a TypeError, and `truth` gives the label #t or the empty list.
#include "kernel.hpp"
#include "support/table.hpp"

namespace sild {

// (car xs)
static Value car(Value xs) {
  if (xs.type != Type::List) refuse("car", "a non-empty list", xs);
  return retain(xs.cell()->value());
}

// (cdr xs)
static Value cdr(Value xs) {
  if (xs.type != Type::List) refuse("cdr", "a non-empty list", xs);
  return retain(list(xs.cell()->next));
}

// (cons x xs) makes one cell. The new list shares all of xs.
static Value cons(Value x, Value xs) {
  if (!xs.is_list()) refuse("cons", "a list as its second argument", xs);
  return make_cell(retain(x), retain(xs));
}

// (atom x): an atom is anything that car and cdr cannot take apart.
static Value atom(Value x) { return truth(x.type != Type::List); }

// The same atom. Two lists are never eq, even if they hold the same.
bool is_eq(Value x, Value y) {
  if (x.type != y.type || x.type == Type::List) return false;
  return x.word == y.word || (x.type == Type::String && x.text() == y.text());
}

// (eq x y)
static Value eq(Value x, Value y) { return truth(is_eq(x, y)); }

// (quote x) does not evaluate x, and so turns code into data.
static Value quote(Cell* x) { return retain(x->value()); }

// (cond test expression test expression ... default) is Lisp's if and else-if.
static Value cond(Frame& frame, Cell* test) {
  for (; test != nullptr && test->next != nullptr; test = test->next->next) {
    const Owned answer = eval(test, frame.scope);
    if (has_failed(answer)) return failed;
    if (is_true(answer)) return tail(test->next);
  }
  return test != nullptr ? tail(test) : nil;
}

constexpr std::array table = {
    function<car>("car", "(car xs) gives the first element of a non-empty list"),
    function<cdr>("cdr", "(cdr xs) gives a non-empty list without its first element"),
    function<cons>("cons", "(cons x xs) gives the list xs with x before it"),
    function<atom>("atom", "(atom x) is #t unless x is a non-empty list"),
    function<eq>("eq", "(eq x y) is #t for the same atom, and never for non-empty lists"),
    unevaluated<quote>("quote", "(quote x) gives x, unevaluated; 'x is short for it"),
    special<cond, 1, any_number>(
        "cond", "(cond t1 e1 t2 e2 ... [else]) gives the e after the first true t"),
};

constexpr std::span<const Builtin> primitives = table;

}  // namespace sild
