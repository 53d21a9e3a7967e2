// A big run makes and frees millions of short texts, and would spend a third of its time in malloc.
// So from then on, small objects are cut from blocks too.
#pragma once

#include <cstddef>

namespace sild {

// It is called again as the run grows, in case there was no block to be had at the last try.
void start_small_blocks();
// Gives null if malloc has to serve.
void* take_small(std::size_t bytes) noexcept;
// Says whether this memory came from take_small.
bool give_back_small(void* memory) noexcept;
// Gives back the blocks that are empty, and says whether there were any. No more are ever taken.
bool trim_small() noexcept;

}  // namespace sild
