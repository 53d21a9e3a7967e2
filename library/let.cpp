// Local names: let in its three kinds.
#include "library/core.hpp"

namespace sild {
namespace {

// Checks ((name x)...), in which a name may come twice only if they are bound `in_turn`.
Value check_rows(Value rows, bool in_turn) {
  const std::string_view who = in_turn ? "let*" : "let";
  if (!rows.is_list()) return refuse(who, "a list of (name value) bindings", rows);
  Declarations names;
  for (const Cell* row = rows.cell(); row != nullptr; row = row->next) {
    if (row->type != Type::List || !has_length(row->value().cell(), 2)) {
      return refuse(who, "each binding to be (name value)", row->value());
    }
    if (in_turn) names = {};
    if (has_failed(names.add(row->value().cell()->value()))) return failed;
  }
  return nil;
}

// (let ((name x)...) body...), or let*, in which each x sees the names before it.
template <bool in_turn>
Value bind_rows(Cell* operands, Frame& frame) {
  if (has_failed(check_rows(operands->value(), in_turn))) return failed;
  const Cell* row = operands->value().cell();
  Owned inner = retain(list(frame.scope));
  // A let of no names gets a cell all the same, which tells define that it is not at the top.
  if (row == nullptr) inner = make_cell(retain(pointing(Type::Code, operands)), inner.take());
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
Value bind_own_name(Cell* name, Frame& frame) {
  const NameNumber number = name->value().label()->number;
  Cell* closure = frame.scope;
  while (closure->type != Type::Code && closure->name() != number) closure = closure->next;
  if (closure->type == Type::Code) {  // or else a parameter hides the name
    const Value self = retain(pointing(Type::Procedure, closure));
    frame.move_to(make_cell(self, retain(list(frame.scope)), number));
  }
  return eval_body(name->next, frame.scope);
}

// A program can only print this builtin, never get hold of it, so its operands need no checks.
constexpr Builtin named = special<bind_own_name, 2, any_number>("_named", "");

// (let name ((param x)...) body...) calls (lambda (param...) (_named name body...)) on each x.
Value named_let(Cell* name, Frame& frame) {
  if (length(name) < 3) return refuse_count("a named let", 3, any_number, length(name));
  const Value rows = name->next->value();
  if (has_failed(Declarations().add(name->value()))) return failed;
  if (!rows.is_list()) return check_rows(rows, false);
  ListBuilder params;
  for (const Cell* row = rows.cell(); row != nullptr; row = row->next) {
    if (row->type != Type::List || !has_length(row->value().cell(), 2))
      return check_rows(rows, false);
    params.add(retain(row->value().cell()->value()));
  }
  Owned code = make_cell(retain(name->value()), retain(list(name->next->next)));
  code = make_cell(pointing(Type::Builtin, &named), code.take(), elsewhere);
  code = make_cell(code.take(), nil, elsewhere);
  code = make_cell(params.take(), code.take(), name->place());
  Owned procedure = make_procedure(code.cell(), bindings_of(frame.scope));
  if (has_failed(procedure)) return failed;
  Operands starts;
  for (const Cell* row = rows.cell(); row != nullptr; row = row->next) {
    const Value value = eval(row->value().cell()->next, frame.scope);
    if (has_failed(value)) return failed;
    starts.add(value);
  }
  return apply(frame, procedure.take(), starts.values());
}

Value let(Cell* operands, Frame& frame) {
  return operands->type == Type::Label ? named_let(operands, frame)
                                       : bind_rows<false>(operands, frame);
}

constexpr std::array table = {
    special<let, 2, any_number>("let",
                                "(let ((name x)...) body...) binds local names, all at once; (let "
                                "loop (...) body...) can also call loop"),
    special<bind_rows<true>, 2, any_number>(
        "let*", "(let* ((name x)...) body...) binds local names, each x seeing those before it"),
};

}  // namespace

constexpr Table let_builtins = table;

}  // namespace sild
