// The large stack that eval recurses on.
#pragma once

#include <functional>

namespace sild {

// Whether there are few free addresses between the program's data and the system's stack.
bool is_stack_cramped();

// Does the work on a stack that grows for as long as there is memory.
// Throws what the work throws, or bad_alloc if there is no stack at all.
// If it `reserves`, it first takes all the addresses that it may need. That is done only where it
// must be, because they count against `ulimit -v`.
void on_large_stack(const std::function<void()>& work, bool reserves = is_stack_cramped());
// Gives back the part that a deep run has left unused, and says whether there was one.
bool trim_stack();

}  // namespace sild
