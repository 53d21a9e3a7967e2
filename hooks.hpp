// Where a larger Lisp can plug in. What is written here is all that the kernel does by itself, so
// a first reading can take each hook at its word.
#pragma once

#include <cstdio>

#include "kernel.hpp"

namespace sild {

class Hooks {
 public:
  virtual ~Hooks() = default;

  // Lends the value of a label that has no binding.
  virtual Value look_up_unbound(const Cell* name) { return name->value(); }

  // Each call of a procedure comes this way, and each definition.
  virtual Value call(Frame& frame, Value procedure, Operands& operands) {
    return apply(frame, procedure, operands);
  }
  virtual void defining(Value /*name*/) {}

  // The frame's form starts with something that is neither a builtin nor a procedure.
  virtual Value operate_other(Frame&, Value op) {
    return fail(Kind::Plain, "attempted to apply non-procedure " + brief(op), op);
  }

  // A form is to be evaluated, and no levels are left.
  virtual Value eval_too_deep(Cell* /*form*/, Cell* /*scope*/) {
    return fail(Kind::Limit, "too many nested calls");
  }

  // A failure is leaving a form, which may be null, and the call that led to that form.
  virtual void note_failure(const Cell* /*form*/, Place /*call*/) {}

  // The live cells are about to reach a new peak.
  virtual void allow_cells(std::uint64_t /*live*/) {}
  virtual Cell* new_cell() { return new Cell{}; }
  virtual void delete_cell(Cell* cell) noexcept { delete cell; }

  virtual void write(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stdout); }
};

inline Hooks plain_hooks;
inline Hooks* hooks = &plain_hooks;

// Is told of each move that the evaluator makes. It borrows all that it is shown.
class Watcher {
 public:
  virtual ~Watcher() = default;

  // Stands in for eval, and so sees each expression, its scope and its value. For a name,
  // `find_binding` tells which binding that value comes from.
  virtual Value watch(Cell* expression, Cell* scope) { return value_of(expression, scope); }
  // The frame is about to move to a new scope, which a call of this procedure has made.
  virtual void bound(const Frame&, Value /*procedure*/, Cell* /*scope*/) {}
  // The frame goes on to its tail.
  virtual void continued(const Frame&, Cell* /*tail*/) {}
  virtual void defined(Value /*name*/, Value /*value*/) {}
};

// Null when nobody watches. It is volatile so that one can be set at any moment, as by Ctrl-C.
inline Watcher* volatile watcher = nullptr;

}  // namespace sild
