// The evaluator's smallest moves. They run for nearly every expression, so builtins inline them.
#pragma once

#include "eval.hpp"

namespace sild {

[[gnu::always_inline]] inline Value Interpreter::look_up(const Label* label) const {
  const Cell* binding = scope_;
  do {
    if (binding->mark == label->key) [[likely]]
      return binding->value();
    binding = binding->next;
  } while (binding != nullptr);
  return label->global;
}

// A label that was never a parameter has no key, and goes straight to its global value. Most
// operands are parameters and most operators are not, so the test is laid out once for each.
[[gnu::always_inline]] inline Value Interpreter::peek_label(const Label* label) const {
  if (label->key == no_mark) [[unlikely]]
    return label->global;
  return look_up(label);
}

[[gnu::always_inline]] inline Value Interpreter::peek_operator(const Cell* form) const {
  if (form->type != Type::Label) return form->value();
  const Label* label = form->value().label();
  if (label->key != no_mark) [[unlikely]]
    return look_up(label);
  return label->global;
}

[[gnu::always_inline]] inline Value Interpreter::peek(Cell* expression, int reach) {
  if (expression->type == Type::Label) [[likely]]
    return peek_label(expression->value().label());
  if (expression->type != Type::List) {
    const bool may_be_defined = expression->type == Type::Integer && !numerals_.empty();
    return may_be_defined ? Value() : expression->value();
  }
  const Cell* form = expression->value().cell();
  const Value op = peek_operator(form);
  if (op.type == Type::Builtin && op.as.builtin->shortcut != nullptr && reach != 0) [[likely]]
    return op.as.builtin->shortcut(*this, form->next, reach - 1);
  return {};
}

[[gnu::always_inline]] inline Value Interpreter::peek(Cell* expression) {
  return peek(expression, reach_);
}

[[gnu::always_inline]] inline Next Interpreter::wait(Cell* expression, Special resume) {
  if (frames_.full()) [[unlikely]]
    grow_frames();
  frames_.push({resume, expression, form_, scope_, base_, site_});
  ++scope_->owners;
  return expression;
}

[[gnu::always_inline]] inline Next Interpreter::give(Value value) {
  if (stack_.full()) [[unlikely]]
    grow_stack();
  stack_.push(retain(value));
  return nullptr;
}

[[gnu::always_inline]] inline Owned Interpreter::pop() { return {heap_, stack_.pop()}; }

[[gnu::always_inline]] inline void Interpreter::drop(std::span<Value> values) noexcept {
  for (const Value& value : values) heap_.release(value);
  stack_.cut_at(values.data());
}

[[gnu::always_inline]] inline void Interpreter::bind(const Cell* name, Value& value, Value& scope) {
  scope.as.counted = heap_.make(value, scope.cell(), name->value().label()->key);
  value.type = Type::None;
  if (observer_ != nullptr) [[unlikely]]
    observer_->bound(*name, scope.cell()->value());
}

[[gnu::always_inline]] inline void Interpreter::enter(Cell* scope) {
  heap_.release(std::exchange(scope_, scope));
  check_interrupt();
  if (observer_ != nullptr) [[unlikely]]
    observer_->changed_scope();
}

[[gnu::always_inline]] inline bool Interpreter::test(const Cell* test, bool passed) const {
  if (observer_ != nullptr) [[unlikely]]
    observer_->tested(*test, passed);
  return passed;
}

[[gnu::always_inline]] inline void Interpreter::skip(const Cell* first, const Cell* end) const {
  if (observer_ != nullptr) [[unlikely]]
    observer_->skipped(first, end);
}

[[gnu::always_inline]] inline bool Interpreter::choose(const Cell* test, bool passed) const {
  if (observer_ != nullptr) [[unlikely]] {
    observer_->tested(*test, passed);
    skip(passed ? test->next->next : test->next, passed ? nullptr : test->next->next);
  }
  return passed;
}

}  // namespace sild
