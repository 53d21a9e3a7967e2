// Watches the heap from outside: it counts what is alive, and stops a use of what has been freed.
// There is nothing to write in this folder, and marking does not take it from you.
#pragma once

#include <cstddef>

namespace watch {

void start();
// Of cells, strings and labels.
std::size_t count_left();
std::size_t count_cells_made();
// Looks for a change to memory that has been freed, where no guard could stop it.
void check_freed();

// memory.cpp puts this many bytes before each block.
inline constexpr std::size_t header_size = 16;

// What was at an address, such as "the cell that held the label a".
const char* what_was_at(const void* address);
void note_block_made(const void* block, std::size_t size);
void note_block_freed(const void* block, std::size_t size);
void catch_uses_of_freed_memory();

}  // namespace watch
