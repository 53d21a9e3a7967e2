// Memory as the system gives it. A run that holds much data spends most of its time on the first
// touch of each page, so it asks for huge pages, of which there are 512 times fewer.
#pragma once

#include <cstddef>

namespace sild {

inline constexpr std::size_t block_size = std::size_t{2} << 20U;

// A block that lies at a multiple of its size. It fails as `new` does.
void* map_block(bool wants_huge_page);
void unmap_block(void* block) noexcept;

// Asks for huge pages for what malloc, and so each text, will use next.
void widen_malloc_pages();

}  // namespace sild
