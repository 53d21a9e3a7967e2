// The ten reserved words: seven primitives, and then lambda, define and display.
// Each borrows its operands, whose number has been checked, and retains whatever it gives.
#include <array>

#include "hooks.hpp"
#include "operands.hpp"

namespace sild {

// ---- The primitives. Their names are from 1958: `car` means "first" and `cdr` means "rest".

// (car xs)
static Value car(Value xs) {
  if (xs.type != Type::List) return refuse("car", "a non-empty list", xs);
  return retain(xs.cell()->value());
}

// (cdr xs)
static Value cdr(Value xs) {
  if (xs.type != Type::List) return refuse("cdr", "a non-empty list", xs);
  return retain(list(xs.cell()->next));
}

// (cons x xs) makes one cell. The new list shares all of xs.
static Value cons(Value x, Value xs) {
  if (!xs.is_list()) return refuse("cons", "a list as its second argument", xs);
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
static Value quote(Cell* x, Cell* /*scope*/) { return retain(x->value()); }

// (cond test expression test expression ... default) is Lisp's if and else-if.
static Value cond(Cell* test, Frame& frame) {
  for (; test != nullptr && test->next != nullptr; test = test->next->next) {
    const Owned answer = eval(test, frame.scope);
    if (has_failed(answer)) return failed;
    if (is_true(answer)) return tail(test->next);
  }
  return test != nullptr ? tail(test) : nil;
}

constexpr std::array primitive_rows = {
    function<car>("car", "(car xs) gives the first element of a non-empty list"),
    function<cdr>("cdr", "(cdr xs) gives a non-empty list without its first element"),
    function<cons>("cons", "(cons x xs) gives the list xs with x before it"),
    function<atom>("atom", "(atom x) is #t unless x is a non-empty list"),
    function<eq>("eq", "(eq x y) is #t for the same atom, and never for non-empty lists"),
    special<quote, 1>("quote", "(quote x) gives x, unevaluated; 'x is short for it"),
    special<cond, 1, any_number>(
        "cond", "(cond t1 e1 t2 e2 ... [else]) gives the e after the first true t"),
};
constexpr Table primitives = primitive_rows;

// ---- Procedures, names and output

// (lambda (parameters...) body...) makes a procedure, and evaluates nothing yet.
static Value lambda(Cell* code, Cell* scope) { return make_procedure(code, bindings_of(scope)); }

static bool is_ampersand(Value name) { return name.type == Type::Label && name.text() == "&"; }

Value make_procedure(Cell* code, Cell* scope) {
  const Value parameters = code->value();
  if (!parameters.is_list()) {
    return fail(Kind::Type, "the parameters must be a list, not " + brief(parameters));
  }
  const Declarations names;
  for (const Cell* name = parameters.cell(); name != nullptr; name = name->next) {
    if (is_ampersand(name->value())) {
      name = name->next;
      if (!has_length(name, 1))
        return fail(Kind::Type, "& must be followed by exactly one parameter");
    }
    if (has_failed(names.add(name->value()))) return failed;
  }
  const Value cell = make_cell(retain(pointing(Type::Code, code)), retain(list(scope)));
  return pointing(Type::Procedure, cell.cell());
}

Value Declarations::add(Value name) const {
  const bool is_fit =
      name.type == Type::Label && (name.label()->number != no_name || !is_ampersand(name));
  if (!is_fit) return refuse_name(name, "a local name must be a label other than &");
  return declare_parameter(name, list_);
}

// (define name x) gives a global name a value. It cannot make a local one: a procedure that named
// itself in its own scope would own itself, and would never be freed.
// (define (f x) body) is short for (define f (lambda (x) body)).
static Value define(Cell* operands, Cell* scope) {
  if (bindings_of(scope) != nullptr) {
    return fail(Kind::Plain, "define is not allowed inside a procedure or let");
  }
  const bool is_short = operands->type == Type::List;
  const Value name = is_short ? operands->value().cell()->value() : operands->value();
  if (name.type != Type::Label && name.type != Type::Integer) {
    return refuse_name(name, "define expected a name");
  }
  if (!is_short && !has_length(operands, 2)) return refuse_count("define", 2, 2, length(operands));
  const Owned value = is_short ? procedure_of(operands) : eval(operands->next, scope);
  if (has_failed(value)) return failed;
  hooks->defining(name);
  define_global(name, value);
  if (watcher != nullptr) watcher->defined(name, value);
  return void_value();
}

Value procedure_of(Cell* operands) {
  Cell* parameters = operands->value().cell()->next;
  Cell* body = operands->next;
  const Owned code = make_cell(retain(list(parameters)), retain(list(body)), operands->place());
  return make_procedure(code.cell(), nullptr);
}

// (display x...)
static Value display(Values values) {
  return write_values(
      values, [](std::string_view text) { hooks->write(text); }, " ", "\n");
}

Value write_values(Values values, const Output& output, std::string_view between,
                   std::string_view end) {
  for (const Value& value : values) {
    if (&value != values.data()) output(between);
    value.type == Type::String ? output(value.text()) : print(value, output);
  }
  output(end);
  return void_value();
}

constexpr std::array essential_rows = {
    special<lambda, 2, any_number>(
        "lambda", "(lambda (params...) body...) makes a procedure; (a & rest) gathers operands"),
    special<define, 2, any_number>(
        "define", "(define name x), (define (name params...) body...) bind a global name"),
    function<display, 0, any_number>("display", "(display x...) prints its operands on one line"),
};
constexpr Table essentials = essential_rows;

}  // namespace sild
