// Memory as the system gives it. A run that holds much data spends most of its time on the first
// touch of each page, so it asks for huge pages, of which there are 512 times fewer.
#pragma once

#include <cstddef>
#include <new>

namespace sild {

inline constexpr std::size_t block_size = std::size_t{256} << 10U;

// Tries to get some memory, and between tries asks for room to be made, as `new` does.
template <typename Try>
void* insist(const Try& attempt) {
  while (true) {
    if (void* memory = attempt()) return memory;
    if (std::get_new_handler() == nullptr) throw std::bad_alloc();
    std::get_new_handler()();
  }
}

// A block that lies at a multiple of its size. It fails as `new` does.
void* map_block();
void* try_to_map_block() noexcept;  // gives null instead
void unmap_block(void* block) noexcept;

// When memory is short: gives back what was taken ahead of need, and says whether there was any.
bool trim_pages();

}  // namespace sild
