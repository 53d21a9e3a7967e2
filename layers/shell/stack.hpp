// The large stack that eval recurses on.
#pragma once

#include <functional>

namespace sild {

// Does the work on a stack that grows for as long as there is memory.
// Throws what the work throws, or bad_alloc if there is no stack at all.
void on_large_stack(const std::function<void()>& work);
// Gives back the part that a deep run has left unused, and says whether there was one.
bool trim_stack();

}  // namespace sild
