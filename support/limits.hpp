// What stops a run that would not end: the limits, the end of the stack, and Ctrl-C.
#pragma once

#include <atomic>
#include <optional>

#include "support/watcher.hpp"

namespace sild {

struct Limits {
  static constexpr std::uint64_t default_depth = 5'000'000;
  static constexpr std::uint64_t highest = 1'000'000'000;  // keeps owner counts within 32 bits

  std::uint64_t depth = default_depth;
  std::uint64_t cells = 30'000'000;
  std::optional<std::uint64_t> steps = {};
};

// Also starts the count of steps afresh.
void set_limits(const Limits& limits);
void watch(Watcher* with);
// Makes the run throw Interrupted at its next step. A signal handler may call it.
void interrupt();
// Throws Interrupted, once, if a Ctrl-C is waiting. Nothing else forgets one.
void check_interrupt();
// Throws a LimitError if the stack is nearly used up.
void check_stack();
// Evaluates what `read` gave in the global scope. Unlike `eval`, it throws its error.
Value evaluate(Cell* expression);

// The stack is whole if it has all the room that --max-depth asks for.
void set_stack_floor(std::uintptr_t floor, bool is_whole);
// Under the default limits the stack and the cells share their room, to stay below 2 GiB together.
void take_room_from_stack(std::size_t bytes);

// A form that begins below this address needs care. It is the floor of the stack; but to watch, to
// count or to stop at Ctrl-C it is put above every address, so the usual run checks one thing only.
inline std::atomic<std::uintptr_t> stack_alarm = 0;

inline bool is_alarm_raised() {
  char here;
  return reinterpret_cast<std::uintptr_t>(&here) < stack_alarm.load(std::memory_order_relaxed);
}

// Each checks the limits and tells the watcher: before and after `apply`, and before a tail.
[[gnu::cold]] Value apply_with_care(Cell* form, Cell* scope);
[[gnu::cold]] void continue_with_care(Frame& frame, Cell* tail);

// Tells the watcher of a new scope, and releases that if the watcher throws.
[[gnu::cold]] void watch_call(const Frame& frame, Value closure, Value scope);

// Counts one form against --max-depth, for as long as it lasts.
class Level {
 public:
  Level() = default;
  Level(const Level&) = delete;
  Level& operator=(const Level&) = delete;
  ~Level() { ++left; }

  bool needs_care() const { return too_deep_ || is_alarm_raised(); }

  static inline std::int64_t left = 0;

 private:
  bool too_deep_ = --left < 0;
};

}  // namespace sild
