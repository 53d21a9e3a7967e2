// The ten reserved words: seven primitives, and then lambda, define and display.
// Each borrows its operands, whose number has been checked, and retains whatever it gives.
#include <array>
#include <set>

#include "kernel.hpp"

namespace sild {

static Value refuse(const std::string& wish, Value got) {
  return fail("TypeError", wish + ", got " + brief(got), got);
}

// Anything but () would do to say yes. The usual choice is the label #t.
static Value truth(bool holds) { return holds ? make_label("#t") : nil; }

// ---- The primitives. Their names are from 1958: `car` means "first" and `cdr` means "rest".

// (quote x) does not evaluate x, and so turns code into data.
static Value quote(Cell* x, Frame&) { return retain(x->value()); }

// (car xs)
static Value car(Values x) {
  if (x[0].type != Type::List) return refuse("car expected a non-empty list", x[0]);
  return retain(x[0].cell()->value());
}

// (cdr xs)
static Value cdr(Values x) {
  if (x[0].type != Type::List) return refuse("cdr expected a non-empty list", x[0]);
  return retain(list(x[0].cell()->next));
}

// (cons x xs) makes one cell. The new list shares all of xs.
static Value cons(Values x) {
  if (!x[1].is_list()) return refuse("cons expected a list as its second argument", x[1]);
  return make_cell(retain(x[0]), retain(x[1]));
}

// (atom x)
static Value atom(Values x) { return truth(x[0].type != Type::List); }

// The same atom. Two lists are never eq, even if they hold the same.
bool is_eq(Value x, Value y) {
  if (x.type != y.type || x.type == Type::List) return false;
  return x.type == Type::String ? x.text() == y.text() : x.word == y.word;
}

// (eq x y)
static Value eq(Values x) { return truth(is_eq(x[0], x[1])); }

// (cond test expression test expression ... default) is Lisp's if and else-if.
static Value cond(Cell* test, Frame& frame) {
  for (; test != nullptr && test->next != nullptr; test = test->next->next) {
    const Owned answer = eval(test, frame.scope);
    if (has_failed(answer)) return failed;
    if (is_true(answer)) return tail(test->next);
  }
  return test != nullptr ? tail(test) : nil;
}

// ---- Procedures

// A reserved word is read as its builtin, and that is what keeps it from being a name.
Value refuse_name(Value name, const std::string& rule) {
  if (name.type != Type::Builtin) return fail("TypeError", rule + ", not " + brief(name));
  return fail("TypeError", brief(name) + " is a reserved word and cannot be rebound");
}

// Gives `failed`, or else nil.
Value check_local_name(Value name) {
  if (name.type == Type::Label && !is_ampersand(name)) return nil;
  return refuse_name(name, "a local name must be a label other than &");
}

// Checks ((parameters...) body...), and makes a procedure of it and a scope.
Value make_procedure(Cell* code, Cell* scope) {
  if (!code->value().is_list()) {
    return fail("TypeError", "the parameters must be a list, not " + brief(code->value()));
  }
  std::set<const Label*> seen;
  for (const Cell* cell = code->value().cell(); cell != nullptr; cell = cell->next) {
    if (is_ampersand(cell->value())) {
      cell = cell->next;
      if (length(cell) != 1)
        return fail("TypeError", "& must be followed by exactly one parameter");
    }
    const Value name = cell->value();
    if (has_failed(check_local_name(name))) return failed;
    if (!seen.insert(name.label()).second)
      return fail("TypeError", brief(name) + " is bound twice");
  }
  const Value made = make_cell(retain(pointing(Type::Code, code)), retain(list(scope)));
  return pointing(Type::Procedure, made.cell());
}

// (lambda (parameters...) body...) makes a procedure, and evaluates nothing yet.
static Value lambda(Cell* code, Frame& frame) {
  return make_procedure(code, local_scope(frame.scope));
}

// ---- Global names, and output

// (define name x) gives a global name a value. It cannot make a local one: a procedure that named
// itself in its own scope would own itself, and would never be freed.
// (define (f x) body) is short for (define f (lambda (x) body)).
static Value define(Cell* operands, Frame& frame) {
  if (local_scope(frame.scope) != nullptr)
    return fail("Error", "define is not allowed inside a procedure or let");
  has_defined = true;
  const Cell* header = operands->type == Type::List ? operands->value().cell() : nullptr;
  const Value name = header != nullptr ? header->value() : operands->value();
  Owned value;
  if (header != nullptr) {
    const Owned code =
        make_cell(retain(list(header->next)), retain(list(operands->next)), operands->place);
    value = make_procedure(code.cell(), nullptr);
  } else {
    if (length(operands) != 2) return refuse_count("define", 2, 2, length(operands));
    value = eval(operands->next, frame.scope);
  }
  return has_failed(value) ? failed : hook::define(name, value);
}

// A new name is retained only once it is in the vector, which may fail to find memory for it.
void define_global(Value name, Value value) {
  if (name.label()->global.type == Type::Unbound) retain(global_names.emplace_back(name));
  release(std::exchange(name.label()->global, retain(value)));
}

// A procedure that calls itself owns its name, and the name owns it. At exit, this ends the circle.
void forget_globals() {
  for (const Owned& name : global_names) {
    release(std::exchange(name.label()->global, {Type::Unbound, 0}));
  }
  global_names.clear();
}

// (display x...) prints its operands on one line. A string goes without its quotes.
static Value display(Values values) {
  for (const Value& value : values) {
    if (&value != values.data()) hook::write(" ");
    value.type == Type::String ? hook::write(value.text()) : print(value, hook::write);
  }
  hook::write("\n");
  return make_label("#void");
}

// ---- The table

constexpr auto table = std::to_array<Builtin>({
    {"quote", 1, 1, nullptr, quote},
    {"car", 1, 1, car, nullptr},
    {"cdr", 1, 1, cdr, nullptr},
    {"cons", 2, 2, cons, nullptr},
    {"atom", 1, 1, atom, nullptr},
    {"eq", 2, 2, eq, nullptr},
    {"cond", 1, any_number, nullptr, cond},
    {"lambda", 2, any_number, nullptr, lambda},
    {"define", 2, any_number, nullptr, define},
    {"display", 0, any_number, display, nullptr},
});
constexpr std::span<const Builtin> builtins = table;

}  // namespace sild
