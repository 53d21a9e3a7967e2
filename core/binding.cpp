// The forms that give names: define, lambda, macro and let.
#include "core/core.hpp"
#include "table.hpp"

namespace sild {
namespace {

void refuse_reserved(Value name) {
  if (name.type != Type::Builtin) return;
  throw Error(Kind::Type, brief(name) + " is a reserved word and cannot be rebound");
}

// Checks one name of a parameter list or a let, and gives it the key that its bindings carry.
void declare(Interpreter& in, const Cell* name, std::uint64_t stamp) {
  if (name->type != Type::Label || in.is_rest_marker(name)) {
    refuse_reserved(name->value());
    throw Error(Kind::Type,
                "a local name must be a label other than &, not " + brief(name->value()));
  }
  Label& label = *name->value().label();
  if (label.seen == stamp) throw Error(Kind::Type, brief(name->value()) + " is bound twice");
  label.seen = stamp;
  if (label.key == no_mark) in.heap().give_key(label);
}

// A closure is one cell that joins its code, `((params...) body...)`, to a scope.
Owned close_over(Interpreter& in, Cell* code, Cell* scope, Type type) {
  if (!code->value().is_list()) {
    throw Error(Kind::Type, "the parameters must be a list, not " + brief(code->value()),
                "write (x) for one parameter, or (& xs) to gather every operand");
  }
  const std::uint64_t stamp = in.new_stamp();
  for (const Cell* name = code->value().cell(); name != nullptr; name = name->next) {
    if (in.is_rest_marker(name)) {
      name = name->next;
      if (name == nullptr || name->next != nullptr) {
        throw Error(Kind::Type, "& must be followed by exactly one parameter");
      }
    }
    declare(in, name, stamp);
  }
  return {in.heap(), {type, in.heap().cons(Value::list(code), scope).take().as}};
}

// (lambda (params...) body...)
Next lambda(Interpreter& in, Cell* code) {
  return in.give(*close_over(in, code, in.bindings(), Type::Procedure));
}

// (macro (params...) body...)
Next macro(Interpreter& in, Cell* code) {
  return in.give(*close_over(in, code, in.bindings(), Type::Macro));
}

Next define_resumed(Interpreter& in, Cell*) {
  in.define(in.form()->next->value(), *in.pop());
  return in.give(in.void_value());
}

// (define name x) and (define (name params...) body...)
Next define(Interpreter& in, Cell* operands) {
  if (in.bindings() != nullptr) {
    throw Error(Kind::Plain, "define is not allowed inside a procedure or let",
                "use let for a local name");
  }
  const Cell* head = operands->type == Type::List ? operands->value().cell() : operands;
  const Value name = head->value();
  refuse_reserved(name);
  if (name.type != Type::Label && name.type != Type::Integer) refuse("define", "a name", name);
  if (head == operands) {
    if (operands->next->next != nullptr) refuse_count("define", 2, 2, length(operands));
    return in.wait(operands->next, define_resumed);
  }
  define_procedure(in, operands);
  return in.give(in.void_value());
}

Next let_resumed(Interpreter& in, Cell* row);

// The new scope grows on top of the stack, out of sight of the expressions that fill it.
Next let_from(Interpreter& in, Cell* row) {
  for (; row != nullptr; row = row->next) {
    const Cell* name = row->value().cell();
    const Value value = in.peek(name->next);
    if (!value.exists()) {
      in.wait(row, let_resumed);
      return name->next;
    }
    in.give(value);
    in.bind(name, in.top(), in.top(1));
    in.pop();
  }
  in.enter(in.pop().take().cell());
  return in.sequence(in.form()->next->next);
}

Next let_resumed(Interpreter& in, Cell* row) {
  in.bind(row->value().cell(), in.top(), in.top(1));
  in.pop();
  return let_from(in, row->next);
}

// (let ((name x)...) body...)
Next let(Interpreter& in, Cell* operands) {
  const Value rows = operands->value();
  if (!rows.is_list()) refuse("let", "a list of (name value) bindings", rows);
  const std::uint64_t stamp = in.new_stamp();
  for (const Cell* row = rows.cell(); row != nullptr; row = row->next) {
    if (row->type != Type::List || !has_length<2, 2>(row->value().cell())) {
      refuse("let", "each binding to be (name value)", row->value());
    }
    declare(in, row->value().cell(), stamp);
  }
  // A let of no names gets a cell all the same, which tells define that it is not at the top.
  in.give(is_true(rows) ? Value::list(in.scope()) : *in.heap().cons(rows, in.scope()));
  return let_from(in, rows.cell());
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

constexpr std::span<const Builtin> binding_builtins = table;

void define_procedure(Interpreter& in, Cell* operands) {
  const Cell* head = operands->value().cell();
  const Owned code = in.heap().cons(Value::list(head->next), operands->next, operands->next->mark);
  in.define(head->value(), *close_over(in, code->cell(), nullptr, Type::Procedure));
}

}  // namespace sild
