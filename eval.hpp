// The interpreter: global names, and the machine that evaluates.
#pragma once

#include <atomic>
#include <optional>
#include <unordered_map>
#include <vector>

#include "builtins.hpp"
#include "cell.hpp"
#include "error.hpp"
#include "input.hpp"
#include "observer.hpp"
#include "printer.hpp"

namespace sild {

struct Limits {
  static constexpr std::uint64_t default_depth = 5'000'000;
  static constexpr std::uint64_t highest = 1'000'000'000;  // keeps owner counts within 32 bits

  std::uint64_t depth = default_depth;
  std::uint64_t cells = 40'000'000;
  std::optional<std::uint64_t> steps;
};

class Interpreter {
 public:
  // Knows the seven primitives and nothing else. The heap must serve no other interpreter.
  explicit Interpreter(Heap& heap);
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;
  ~Interpreter();

  // Evaluates the expression that a cell holds, in the global scope.
  Owned eval(Cell* expression);

  void add(const Builtin& builtin, bool reserved);
  void define(Value name, Value value);
  std::uint64_t definitions() const { return definitions_; }

  // Also starts the count of steps afresh.
  void set_limits(const Limits& limits);
  void set_strict(bool strict) { strict_ = strict; }
  void set_observer(Observer* observer);
  // Stops the run at its next step. A signal handler may call it.
  void interrupt() { careful_ = interrupted_ = true; }
  void check_interrupt();
  void cancel_interrupt();

  // The program's standard input and output.
  Input* input = nullptr;
  Output output;

  // What follows is for builtins.

  Heap& heap() const { return heap_; }
  Value truth(bool holds) const { return holds ? *true_ : Value::nil(); }
  Value void_value() const { return *void_; }
  bool is_rest_marker(const Cell* parameter) const {
    return parameter->as.counted == rest_->as.counted;
  }

  // The value of an expression that is simple enough to need no frame, borrowed; otherwise none.
  Value peek(Cell* expression) { return peek(expression, 4); }
  // Has `expression` evaluated, then goes on with `resume`, which finds the value on the stack.
  Next wait(Cell* expression, Special resume);
  // Ends the current form with this value.
  Next give(Value value);
  Owned pop();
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
  Value& top(std::size_t below = 0) { return stack_[stack_.size() - 1 - below]; }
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
  Next call();
  Next call_builtin(const Builtin& builtin);
  Next call_closure();
  Next wake();
  void bind_rest(const Cell* name, std::size_t first);
  void leave_form();
  Value peek(Cell* expression, int reach);
  Value peek_call(Cell* form, int reach);
  Value look_up(const Cell* name) const;
  Value unbound(const Cell* name) const;
  Value numeral(const Cell* integer) const;
  void drop(std::size_t size) noexcept;
  void grow_stack();
  void grow_frames();
  void take_care(const Cell* expression);
  void update_care();
  void unwind() noexcept;

  [[noreturn]] void fail(Error error);
  Error not_callable(Value op) const;
  Error wrong_count(Value closure, std::size_t count) const;

  Heap& heap_;
  std::vector<Value> stack_;  // operators and operands, owned
  std::vector<Frame> frames_;
  Cell* scope_ = nullptr;   // owned
  Cell* form_ = nullptr;    // the form being evaluated, if any
  std::uint32_t base_ = 0;  // where its operator is on the stack
  Mark site_ = no_mark;     // the place of the call that is running, outside the prelude

  std::atomic<bool> careful_ = false;  // every step is being watched or counted
  std::atomic<bool> interrupted_ = false;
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

// The functions below run for nearly every expression, so builtins inline them.

// A label that was never a parameter has no key, and goes straight to its global value.
inline Value Interpreter::look_up(const Cell* name) const {
  const Label* label = name->value().label();
  if (label->key != no_mark) {
    for (const Cell* binding = scope_; binding != nullptr; binding = binding->next) {
      if (binding->mark == label->key) return binding->value();
    }
  }
  return label->global.exists() ? label->global : unbound(name);
}

inline Value Interpreter::peek(Cell* expression, int reach) {
  if (expression->type == Type::Label) return look_up(expression);
  if (expression->type == Type::List) return peek_call(expression->value().cell(), reach);
  if (expression->type == Type::Integer && !numerals_.empty()) return numeral(expression);
  return expression->value();
}

inline Next Interpreter::wait(Cell* expression, Special resume) {
  if (frames_.size() == frames_.capacity()) [[unlikely]]
    grow_frames();
  frames_.push_back({resume, expression, form_, scope_, base_, site_});
  ++scope_->owners;
  return expression;
}

inline Next Interpreter::give(Value value) {
  if (stack_.size() == stack_.capacity()) [[unlikely]]
    grow_stack();
  stack_.push_back(retain(value));
  return nullptr;
}

inline Owned Interpreter::pop() {
  Owned top(heap_, stack_.back());
  stack_.pop_back();
  return top;
}

inline void Interpreter::bind(const Cell* name, Value& value, Value& scope) {
  scope.as.counted = heap_.make(value, scope.cell(), name->value().label()->key);
  value.type = Type::None;
  if (observer_ != nullptr) [[unlikely]]
    observer_->bound(*name, scope.cell()->value());
}

inline void Interpreter::enter(Cell* scope) {
  heap_.release(std::exchange(scope_, scope));
  if (observer_ != nullptr) [[unlikely]]
    observer_->changed_scope();
}

inline bool Interpreter::test(const Cell* test, bool passed) const {
  if (observer_ != nullptr) [[unlikely]]
    observer_->tested(*test, passed);
  return passed;
}

inline void Interpreter::skip(const Cell* first, const Cell* end) const {
  if (observer_ != nullptr) [[unlikely]]
    observer_->skipped(first, end);
}

inline bool Interpreter::choose(const Cell* test, bool passed) const {
  if (observer_ != nullptr) [[unlikely]] {
    observer_->tested(*test, passed);
    skip(passed ? test->next->next : test->next, passed ? nullptr : test->next->next);
  }
  return passed;
}

}  // namespace sild
