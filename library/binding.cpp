// The forms that give names: define, lambda, macro, and let in its three kinds.
#include "library/core.hpp"
#include "support/watcher.hpp"

namespace sild {
namespace {

void refuse_reserved(Value name) {
  if (name.type != Type::Builtin) return;
  throw Error(Kind::Type, brief(name) + " is a reserved word and cannot be rebound");
}

bool is_ampersand(Value name) { return name.type == Type::Label && name.text() == "&"; }

// Checks the names of one parameter list or let, and gives each the number that its bindings carry.
class Declarations {
 public:
  void add(Value name) {
    if (name.type != Type::Label || !has_room(*name.label())) admit(name);
    if (std::exchange(seen[name.label()->number], stamp_) == stamp_) refuse_twice(name);
  }

 private:
  static bool has_room(const Label& name) {
    return name.number != no_origin && name.number < seen.size();
  }

  [[gnu::noinline]] static void admit(Value name) {
    refuse_reserved(name);
    if (name.type != Type::Label || is_ampersand(name)) {
      throw Error(Kind::Type, "a local name must be a label other than &, not " + brief(name));
    }
    if (name.label()->number == no_origin) number_parameter(*name.label());
    if (!has_room(*name.label())) seen.resize(std::size_t{2} * name.label()->number);
  }

  [[noreturn, gnu::noinline]] static void refuse_twice(Value name) {
    throw Error(Kind::Type, brief(name) + " is bound twice");
  }

  static inline std::vector<std::uint64_t> seen;  // for each number, the last list that had it
  static inline std::uint64_t lists = 0;
  std::uint64_t stamp_ = ++lists;
};

// The cell of a closure.
Value make_code_cell(Cell* code, Cell* scope) {
  return make_cell(retain(pointing(Type::Code, code)), retain(list(scope)));
}

Value close_over(Cell* code, Cell* scope, Type type) {
  if (!code->value().is_list()) {
    throw Error(Kind::Type, "the parameters must be a list, not " + brief(code->value()),
                "write (x) for one parameter, or (& xs) to gather every operand");
  }
  Declarations names;
  for (const Cell* name = code->value().cell(); name != nullptr; name = name->next) {
    if (is_ampersand(name->value())) {
      name = name->next;
      if (!has_length<1>(name))
        throw Error(Kind::Type, "& must be followed by exactly one parameter");
    }
    names.add(name->value());
  }
  return {type, make_code_cell(code, scope).word};
}

// (lambda (params...) body...)
Value lambda(Frame& frame, Cell* code) {
  return close_over(code, bindings_of(frame.scope), Type::Procedure);
}

// (macro (params...) body...)
Value macro(Frame& frame, Cell* code) {
  return close_over(code, bindings_of(frame.scope), Type::Macro);
}

// (define name x) and (define (name params...) body...)
Value define(Frame& frame, Cell* operands) {
  if (bindings_of(frame.scope) != nullptr) {
    throw Error(Kind::Plain, "define is not allowed inside a procedure or let");
  }
  const Cell* head = operands->type == Type::List ? operands->value().cell() : operands;
  const Value name = head->value();
  refuse_reserved(name);
  if (name.type != Type::Label && name.type != Type::Integer) refuse("define", "a name", name);
  if (head == operands && !has_length<2>(operands)) refuse_count("define", 2, 2, length(operands));
  const Owned value = head == operands ? eval(operands->next, frame.scope) : procedure_of(operands);
  if (has_failed(value)) return failed;
  define_global(name, value);
  if (watcher != nullptr) watcher->defined(name, value);
  return void_value();
}

// Checks a row, (name x), and gives its first cell.
Cell* row_of(const Cell* row, std::string_view who) {
  if (row->type != Type::List || !has_length<2>(row->value().cell())) {
    refuse(who, "each binding to be (name value)", row->value());
  }
  return row->value().cell();
}

Cell* rows_of(Value rows, std::string_view who) {
  if (!rows.is_list()) refuse(who, "a list of (name value) bindings", rows);
  return rows.cell();
}

// Binds the rows and goes on to the body. Each x sees the names before it only if `in_turn`.
Value bind_rows(Frame& frame, Cell* operands, bool in_turn) {
  // A let of no names gets a cell all the same, which tells define that it is not at the top.
  Cell* row = operands->value().cell();
  Owned inner = row != nullptr ? retain(list(frame.scope)) : make_code_cell(operands, frame.scope);
  for (; row != nullptr; row = row->next) {
    const Cell* name = row->value().cell();
    const Value value = eval(name->next, in_turn ? inner.cell() : frame.scope);
    if (has_failed(value)) return failed;
    inner = make_cell(value, inner.take(), name->value().label()->number);
  }
  if (watcher != nullptr) watcher->bound(frame, nil, inner.cell());
  frame.move_to(inner.take());
  return eval_body(operands->next, frame.scope);
}

// (_named name body...) starts each call of a named let. A closure that held a binding of itself
// would be a cycle, and would never be freed; so the name is bound afresh, beside the parameters.
Value bind_own_name(Frame& frame, Cell* name) {
  const Origin number = name->value().label()->number;
  Cell* closure = frame.scope;
  while (closure->type != Type::Code && closure->origin != number) closure = closure->next;
  if (closure->type == Type::Code) {  // or else a parameter hides the name
    const Value self = retain(pointing(Type::Procedure, closure));
    frame.move_to(make_cell(self, retain(list(frame.scope)), number));
  }
  return eval_body(name->next, frame.scope);
}

// A program can only print this builtin, never get hold of it, so its operands need no checks.
constexpr Builtin named = special<bind_own_name, 2, any_number>("_named", "");

// (let name ((param x)...) body...) calls (lambda (param...) (_named name body...)) on each x.
[[gnu::noinline]] Value named_let(Frame& frame, Cell* name) {
  if (!has_length<3, any_number>(name)) refuse_count("a named let", 3, any_number, length(name));
  Declarations().add(name->value());
  ListBuilder params;
  ListBuilder starts;
  for (Cell* row = rows_of(name->next->value(), "let"); row != nullptr; row = row->next) {
    const Cell* param = row_of(row, "let");
    params.add(retain(param->value()));
    starts.add(retain(param->next->value()), param->next->origin);
  }
  Owned code = make_cell(retain(name->value()), retain(list(name->next->next)));
  code = make_cell(pointing(Type::Builtin, &named), code.take(), library_origin);
  code = make_cell(code.take(), nil, library_origin);
  code = make_cell(params.take(), code.take());
  const Owned operands = starts.take();
  const Value closure = close_over(code.cell(), bindings_of(frame.scope), Type::Procedure);
  return call(frame, closure, bind(frame, closure, operands.cell(), Operands::Evaluate));
}

// Apart from `let`, so that a recursion through a let does not pay for its room on the stack.
[[gnu::noinline]] void check_rows(Value rows, bool in_turn) {
  const std::string_view who = in_turn ? "let*" : "let";
  Declarations names;
  for (Cell* row = rows_of(rows, who); row != nullptr; row = row->next) {
    if (in_turn) names = {};  // a name may come twice
    names.add(row_of(row, who)->value());
  }
}

// (let ((name x)...) body...)
Value let(Frame& frame, Cell* operands) {
  if (operands->type == Type::Label) return named_let(frame, operands);
  check_rows(operands->value(), false);
  return bind_rows(frame, operands, false);
}

// (let* ((name x)...) body...)
Value let_in_turn(Frame& frame, Cell* operands) {
  check_rows(operands->value(), true);
  return bind_rows(frame, operands, true);
}

constexpr std::array table = {
    special<define, 2, any_number>(
        "define", "(define name x), (define (name params...) body...) bind a global name"),
    special<lambda, 2, any_number>(
        "lambda", "(lambda (params...) body...) makes a procedure; (a & rest) gathers operands"),
    special<macro, 2, any_number>(
        "macro", "(macro (params...) body...) makes an operator that rewrites its own call"),
    special<let, 2, any_number>("let",
                                "(let ((name x)...) body...) binds local names, all at once; (let "
                                "loop (...) body...) can also call loop"),
    special<let_in_turn, 2, any_number>(
        "let*", "(let* ((name x)...) body...) binds local names, each x seeing those before it"),
};

}  // namespace

constexpr Table binding_builtins = table;

Value procedure_of(Cell* operands) {
  Cell* head = operands->value().cell();
  Cell* body = operands->next;
  const Owned code = make_cell(retain(list(head->next)), retain(list(body)), body->origin);
  return close_over(code.cell(), nullptr, Type::Procedure);
}

}  // namespace sild
