#include "runtime/pages.hpp"

#include <sys/mman.h>

#include <cstdint>
#include <new>
#include <span>
#include <utility>

namespace sild {

#ifdef __EMSCRIPTEN__  // which cannot give back a part of a mapping

void* map_block() { return operator new (block_size, std::align_val_t{block_size}); }
void unmap_block(void* block) noexcept { operator delete (block, std::align_val_t{block_size}); }
void* try_to_map_block() noexcept { return nullptr; }
bool trim_pages() { return false; }

#else

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;
std::span<char> ahead;  // what is left of the latest huge page
std::size_t mapped = 0;

std::size_t excess(const void* address, std::size_t step) {
  return reinterpret_cast<std::uintptr_t>(address) % step;
}

// Memory that lies at a multiple of its size, or none.
std::span<char> map_aligned(std::size_t size) {
  void* memory = mmap(nullptr, 2 * size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  if (memory == MAP_FAILED) return {};
  const std::size_t after = excess(memory, size);
  char* start = static_cast<char*>(memory) + size - after;
  munmap(memory, size - after);
  if (after != 0) munmap(start + size, after);
  return {start, size};
}

void ask_for_huge_pages([[maybe_unused]] std::span<char> memory) {
#ifdef MADV_HUGEPAGE
  if (!memory.empty()) madvise(memory.data(), memory.size(), MADV_HUGEPAGE);
#endif
}

}  // namespace

void* try_to_map_block() noexcept {
  if (ahead.empty() && mapped >= huge_page) ask_for_huge_pages(ahead = map_aligned(huge_page));
  if (ahead.empty() && (ahead = map_aligned(block_size)).empty()) return nullptr;
  mapped += block_size;
  return std::exchange(ahead, ahead.subspan(block_size)).data();
}

void* map_block() { return insist(try_to_map_block); }

void unmap_block(void* block) noexcept {
  munmap(block, block_size);
  mapped -= block_size;
}

bool trim_pages() {
  if (!ahead.empty()) munmap(ahead.data(), ahead.size());
  return !std::exchange(ahead, {}).empty();
}

#endif

}  // namespace sild
