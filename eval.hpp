// The interpreter: global names, and the machine that evaluates.
#pragma once

#include <csignal>
#include <memory>
#include <optional>
#include <unordered_map>
#include <vector>

#include "builtins.hpp"
#include "cell.hpp"
#include "error.hpp"
#include "input.hpp"
#include "observer.hpp"
#include "printer.hpp"
#include "stack.hpp"

namespace sild {

struct Limits {
  static constexpr std::uint64_t default_depth = 5'000'000;
  static constexpr std::uint64_t highest = 1'000'000'000;  // keeps owner counts within 32 bits

  std::uint64_t depth = default_depth;
  std::uint64_t cells = 30'000'000;
  std::optional<std::uint64_t> steps;
};

// Defines each name that was promised, when a program first asks for it.
class Library {
 public:
  virtual ~Library() = default;
  virtual void fetch(Value name) = 0;
};

class Interpreter {
 public:
  // Knows the seven primitives and nothing else. The heap must serve no other interpreter.
  explicit Interpreter(Heap& heap);
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;
  ~Interpreter();

  // Evaluates in the global scope. The cell is a list of one, as `read` gives it.
  Owned eval(Cell* expression);

  void add(const Builtin& builtin, bool reserved);
  void define(Value name, Value value);
  std::uint64_t definitions() const { return definitions_; }

  // Also starts the count of steps afresh.
  void set_limits(const Limits& limits);
  void set_strict(bool strict) { strict_ = strict; }
  void set_observer(Observer* observer);
  // Stops the run at its next call. A signal handler may call it.
  void interrupt() { interrupted_ = 1; }
  void cancel_interrupt() { interrupted_ = 0; }
  void check_interrupt() const {
    if (interrupted_ != 0) [[unlikely]]
      throw Interrupted();
  }

  // The program's standard input and output.
  Input* input = nullptr;
  Output output;
  // Null unless a name has been promised.
  std::unique_ptr<Library> library;

  // What follows is for builtins, which include eval_inline.hpp by way of table.hpp.

  Heap& heap() const { return heap_; }
  Value truth(bool holds) const { return holds ? *true_ : Value::nil(); }
  Value void_value() const { return *void_; }
  bool is_rest_marker(const Cell* parameter) const {
    return parameter->as.counted == rest_->as.counted;
  }

  // The value of an expression that is simple enough to need no frame, borrowed; otherwise none.
  Value peek(Cell* expression);
  Value peek(Cell* expression, int reach);
  // Has `expression` evaluated, then goes on with `resume`, which finds the value on the stack.
  Next wait(Cell* expression, Special resume);
  // Ends the current form with this value.
  Next give(Value value);
  Owned pop();
  // Releases the values at the top of the stack.
  void drop(std::span<Value> values) noexcept;
  // Evaluates each expression of a chain; the last one is in tail position.
  Next sequence(Cell* body);
  // Evaluates the value on top of the stack as code, in tail position.
  Next run(Cell* scope);
  // Calls the first value of a list on the others, in tail position.
  Next apply(Cell* call);

  Cell* form() const { return form_; }
  Cell* scope() const { return scope_; }
  // The current scope, less a first cell that binds nothing. The global scope is null.
  Cell* bindings() const { return scope_->mark == keeper_mark ? scope_->next : scope_; }
  // Moves an owned value into a new cell at the front of an owned scope.
  void bind(const Cell* name, Value& value, Value& scope);
  // Makes this the current scope, taking over the caller's ownership of it.
  void enter(Cell* scope);
  // The value that is this many places below the top of the stack.
  Value& top(std::size_t below = 0) { return stack_.top(below); }
  // A number that no earlier parameter list has had, to stamp labels with.
  std::uint64_t new_stamp() { return ++stamp_; }

  // These tell the observer. `choose` is for a test that guards the one expression after it.
  bool test(const Cell* test, bool passed) const;
  void skip(const Cell* first, const Cell* end = nullptr) const;
  bool choose(const Cell* test, bool passed) const;

 private:
  // A form that waits for the value of one of its parts. It owns its scope, which owns the code.
  struct Frame {
    Special resume;
    Cell* part;
    Cell* form;
    Cell* scope;
    std::uint32_t base;
    Mark site;
  };

  Next step(Cell* expression);
  Next operate(Value op);
  Next operands(Cell* operand);
  Next await_operand(Cell* operand);
  Next expand();
  Next call();
  Next call_closure(std::span<Value> slots);
  void bind_rest(const Cell* name, std::span<Value> operands, Value& scope);
  Next bind_at_once(Value procedure);
  Next enter_body(Cell* scope, Cell* code);
  void leave_form();
  Next wake();

  Value value_of(const Cell* atom) const;
  Value look_up(const Label* label) const;
  Value peek_label(const Label* label) const;
  Value peek_operator(const Cell* form) const;
  Value unbound(const Cell* name) const;
  Value numeral(const Cell* integer) const;

  [[gnu::cold]] void grow_stack();
  [[gnu::cold]] void grow_frames();
  [[gnu::cold]] void take_care(const Cell* expression);
  void update_care();
  void unwind() noexcept;

  [[noreturn]] void fail(Error error);
  [[noreturn]] void refuse_operator(Value op) const;
  [[noreturn]] void refuse_call(Value closure, std::size_t count) const;

  Heap& heap_;
  Stack<Value> stack_;  // operators and operands, owned
  Stack<Frame> frames_;
  Cell* scope_ = nullptr;   // owned
  Cell* form_ = nullptr;    // the form being evaluated, if any
  std::uint32_t base_ = 0;  // where its operator is on the stack
  Mark site_ = no_mark;     // the place of the call that is running, outside the prelude

  // How deep a shortcut may go. At 0 the run is careful: each step is watched and counted.
  int reach_ = 0;
  volatile std::sig_atomic_t interrupted_ = 0;
  Observer* observer_ = nullptr;
  Limits limits_;
  std::uint64_t steps_ = 0;
  bool strict_ = false;

  Owned true_;
  Owned void_;
  Owned rest_;
  std::vector<Owned> globals_;  // the labels that have a global value
  std::unordered_map<std::int64_t, Owned> numerals_;
  std::uint64_t definitions_ = 0;
  std::uint64_t stamp_ = 0;
};

}  // namespace sild
