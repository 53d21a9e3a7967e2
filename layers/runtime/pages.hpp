// Memory as the system gives it. A run that holds much data spends most of its time on the first
// touch of each page, so it asks for huge pages, of which there are 512 times fewer.
#pragma once

#include <cstddef>

namespace sild {

inline constexpr std::size_t block_size = std::size_t{256} << 10U;

// A block that lies at a multiple of its size. It fails as `new` does.
void* map_block();
void unmap_block(void* block) noexcept;

// Asks for huge pages for what malloc, and so each text, will use next.
void widen_malloc_pages();
// When memory is short: gives back what was taken ahead of need, and says whether there was any.
bool trim_pages();

}  // namespace sild
