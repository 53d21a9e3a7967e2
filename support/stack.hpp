// The large stack that eval recurses on.
#pragma once

#include <cstdint>
#include <functional>

namespace sild {

// Does the work on a stack with room for `depth` nested forms, or with what room is to be had.
// Throws what the work throws, or bad_alloc if there is no stack at all.
void on_large_stack(std::uint64_t depth, const std::function<void()>& work);

}  // namespace sild
