#include "support/limits.hpp"

#include <algorithm>

#include "support/error.hpp"
#include "support/pool.hpp"

namespace sild {
namespace {

Limits current;
std::uint64_t steps = 0;
std::uintptr_t stack_floor = 0;
bool stack_is_whole = false;
std::atomic<bool> interrupted = false;

void set_alarm() {
  stack_alarm = stack_floor;
  if (current.steps || watcher != nullptr || interrupted) stack_alarm = UINTPTR_MAX;
}

// The outermost form waits for none. From the default up, four more levels are promised, for the
// builtins at the bottom of a recursion.
std::int64_t most_levels() {
  return static_cast<std::int64_t>(current.depth) + (current.depth < Limits::default_depth ? 1 : 5);
}

void count_step() {
  check_interrupt();
  check_stack();
  if (current.steps && ++steps > *current.steps) {
    throw limit_error(*current.steps, "steps", "--max-steps");
  }
}

}  // namespace

void set_limits(const Limits& limits) {
  current = {std::min(limits.depth, Limits::highest), std::min(limits.cells, Limits::highest),
             limits.steps};
  steps = 0;
  set_alarm();
  pool.set_up(current.cells, watcher);
}

void watch(Watcher* with) {
  watcher = with;
  set_alarm();
  pool.set_up(current.cells, watcher);
}

void set_stack_floor(std::uintptr_t floor, bool is_whole) {
  stack_is_whole = is_whole;
  stack_floor = floor;
  set_alarm();
}

void take_room_from_stack(std::size_t bytes) {
  const bool is_shared = stack_floor != 0 && stack_is_whole && current.cells <= Limits().cells;
  if (is_shared) set_stack_floor(stack_floor + bytes, true);
}

void interrupt() {
  interrupted = true;
  stack_alarm = UINTPTR_MAX;
}

void check_interrupt() {
  if (!interrupted) return;
  interrupted = false;
  set_alarm();
  throw Interrupted();
}

void check_stack() {
  if (reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)) >= stack_floor) return;
  if (!stack_is_whole) throw Error(Kind::Limit, "out of memory for nested calls");
  throw limit_error(static_cast<std::uint64_t>(most_levels() - Level::left),
                    "nested calls of this size", "--max-depth");
}

Value apply_with_care(Cell* form, Cell* scope) {
  // This is the fault of the form that waits, which catches it.
  if (Level::left < 0) throw limit_error(current.depth, "nested calls", "--max-depth");
  try {
    count_step();
    if (watcher == nullptr) return apply(form, scope);
    watcher->entered(form);
    Owned value = apply(form, scope);
    if (!has_failed(value)) watcher->left(value);
    return value.take();
  } catch (...) {
    return fail(form);
  }
}

void watch_call(const Frame& frame, Value closure, Value scope) {
  Owned owner = scope;
  watcher->bound(frame, closure, scope.cell());
  owner.take();
}

void continue_with_care(Frame& frame, Cell* tail) {
  if (watcher != nullptr) watcher->continued(frame, tail);
  if (tail->type != Type::List) return;
  frame.form = tail->value().cell();
  count_step();
}

Value evaluate(Cell* expression) {
  Level::left = most_levels();
  Value value = failed;
  try {
    // The expression's own cell serves as a scope that binds nothing and keeps the code alive.
    expression->origin = no_origin;
    value = eval(expression, expression);
  } catch (...) {
    fail(nullptr);
  }
  pool.waiting = 0;
  if (has_failed(value)) throw_failure();
  return value;
}

}  // namespace sild
