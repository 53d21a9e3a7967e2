// The forms that give names: define, lambda, macro and let.
#include "core/core.hpp"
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
    if (name.type != Type::Label || name.label()->number == no_origin) admit(name);
    if (name.label()->number >= seen.size()) seen.resize(std::size_t{2} * name.label()->number);
    if (std::exchange(seen[name.label()->number], stamp_) == stamp_) {
      throw Error(Kind::Type, brief(name) + " is bound twice");
    }
  }

 private:
  static void admit(Value name) {
    refuse_reserved(name);
    if (name.type == Type::Label && !is_ampersand(name)) return number_parameter(*name.label());
    throw Error(Kind::Type, "a local name must be a label other than &, not " + brief(name));
  }

  static inline std::vector<std::uint64_t> seen;  // for each number, the last list that had it
  static inline std::uint64_t lists = 0;
  std::uint64_t stamp_ = ++lists;
};

// The cell of a closure.
Value make_code_cell(Cell* code, Cell* scope) {
  return make_cell(retain({Type::Code, {code}}), retain(list(scope)));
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
  return {type, make_code_cell(code, scope).as};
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
  frame.scope = inner.cell();
  frame.own_scope = inner.take();
  return eval_body(operands->next, frame.scope);
}

// (let ((name x)...) body...)
Value let(Frame& frame, Cell* operands) {
  Declarations names;
  for (Cell* row = rows_of(operands->value(), "let"); row != nullptr; row = row->next) {
    names.add(row_of(row, "let")->value());
  }
  return bind_rows(frame, operands, false);
}

constexpr std::array table = {
    special<define, 2, any_number>(
        "define", "(define name x), (define (name params...) body...) bind a global name"),
    special<lambda, 2, any_number>(
        "lambda", "(lambda (params...) body...) makes a procedure; (a & rest) gathers operands"),
    special<macro, 2, any_number>(
        "macro", "(macro (params...) body...) makes an operator that rewrites its own call"),
    special<let, 2, any_number>("let",
                                "(let ((name x)...) body...) binds local names, all at once"),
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
