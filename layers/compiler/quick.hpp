// The quick case of each instruction: the one that needs no help, other than from a builtin.
#pragma once

#include <bit>

#include "compiler/instructions.hpp"

namespace sild {

// A call that has begun and has not ended.
struct Call {
  const Op* from;
  Place place;         // of the latest call in the program that led to its procedure
  std::int32_t depth;  // how many more forms may wait inside it
};

// Where the machine is.
struct Cursor {
  const Op* op = nullptr;
  Value* r = nullptr;
  Call* call = nullptr;

  Value second() const { return op->b == in_op ? op->constant : r[op->b]; }

  void drop(Registers set) const {
    for (; set != 0; set &= set - 1) release(r[std::countr_zero(set)]);
  }

  bool has_room(const Value* last_window) const {
    return r + op->to < last_window && call->depth - op->level > most_levels;
  }

  // The operator and its operands become the first registers of a new call.
  void enter(const Routine& routine) {
    call[1] = {op, op->place, call->depth - op->level};
    ++call;
    r += op->to;
    op = routine.first;
  }

  // Goes back to the instruction that made the call.
  void leave() {
    op = call->from;
    r -= op->to;
    --call;
  }
};

// Runs until an instruction meets another case, and stops in front of it. A call may not start its
// registers at `last_window` or beyond. If a builtin throws, it has stopped there too.
void run_quickly(Cursor& at, const Value* last_window);

}  // namespace sild
