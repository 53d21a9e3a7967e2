// What stops a run that would not end: the limits, and Ctrl-C.
#pragma once

#include <atomic>
#include <optional>

#include "runtime/values.hpp"

namespace sild {

struct Limits {
  static constexpr std::uint64_t highest = 1'000'000'000;  // keeps owner counts within 32 bits

  std::uint64_t depth = 5'100'000;  // for a recursion five million deep, and what that calls
  std::uint64_t cells = 30'000'000;
  std::optional<std::uint64_t> steps = {};
};

// A watcher that only looks on.
// It is not told of an expression that fails, nor of an operator that is plain to see.
class View : public Watcher {
 public:
  virtual void defined(Value name, Value value) = 0;
  // A cell is about to be filled in; a cell has lost its last owner.
  virtual void made(const void* cell) = 0;
  virtual void freed(const void* cell) = 0;
};

// Also starts the count of steps afresh.
void set_limits(const Limits& limits);
void watch(View* with);
void tell_view_of_definition(Value name, Value value);
// Makes the run throw Interrupted at its next step. A signal handler may call it.
void interrupt();
inline std::atomic<bool> interrupted = false;
[[noreturn]] void throw_interrupt();
// Throws Interrupted, once, if a Ctrl-C is waiting. Nothing else forgets one. Each loop that may
// take long without evaluating anything calls this.
inline void check_interrupt() {
  if (interrupted.load(std::memory_order_relaxed)) throw_interrupt();
}

// How many more forms may wait, within the limit.
inline std::int64_t most_frames = 0;
inline std::int64_t levels_to_spare() { return most_frames - frame_count; }
// Throws a LimitError unless one more may.
void make_room_for_form();
// While it lasts, only so many more may: the others wait somewhere else than on the stack.
class Levels {
 public:
  explicit Levels(std::int64_t spare);
  Levels(const Levels&) = delete;
  Levels& operator=(const Levels&) = delete;
  ~Levels() { frame_count = before_; }

 private:
  std::int64_t before_ = frame_count;
};

// Makes sure that the stack has room for `levels_at_once` more forms, or throws a LimitError.
// Whoever provides the stack sets it.
inline void (*make_stack_room)() = [] {};
inline constexpr std::int64_t levels_at_once = 32;

}  // namespace sild
