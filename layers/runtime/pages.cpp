#include "runtime/pages.hpp"

#include <sys/mman.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <cstdint>
#include <new>
#include <span>
#include <utility>

namespace sild {

#ifdef __EMSCRIPTEN__  // which cannot give back a part of a mapping

void* map_block() { return operator new (block_size, std::align_val_t{block_size}); }
void unmap_block(void* block) noexcept { operator delete (block, std::align_val_t{block_size}); }
void widen_malloc_pages() {}
bool trim_pages() { return false; }

#else

namespace {

constexpr std::size_t huge_page = std::size_t{2} << 20U;
std::span<char> ahead;  // what is left of the latest huge page
std::size_t mapped = 0;
char* widened = nullptr;  // how far malloc's heap has huge pages
bool is_short = false;    // of memory, so that nothing more is taken ahead of need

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

void* map_block() {
  if (ahead.empty() && mapped >= huge_page) ask_for_huge_pages(ahead = map_aligned(huge_page));
  while (ahead.empty() && (ahead = map_aligned(block_size)).empty()) {
    if (std::get_new_handler() == nullptr) throw std::bad_alloc();
    std::get_new_handler()();
  }
  mapped += block_size;
  return std::exchange(ahead, ahead.subspan(block_size)).data();
}

void unmap_block(void* block) noexcept {
  munmap(block, block_size);
  mapped -= block_size;
}

void widen_malloc_pages() {
#ifdef __GLIBC__
  char* const end = static_cast<char*>(sbrk(0));
  if (is_short) return;
  if (widened == nullptr) {
    mallopt(M_TOP_PAD, 16 * huge_page);  // for each step starts with small pages
    mallopt(M_MXFAST, 0);                // so that freed texts are merged while still in the cache
    mallopt(M_MMAP_THRESHOLD, 2 * huge_page);
  } else if (end > widened) {
    ask_for_huge_pages({widened - excess(widened, static_cast<std::size_t>(getpagesize())), end});
  }
  widened = end;
#endif
}

bool trim_pages() {
  const bool had_pad = !std::exchange(is_short, true) && widened != nullptr;
#ifdef __GLIBC__
  if (had_pad) mallopt(M_TOP_PAD, 0);
  if (had_pad) malloc_trim(0);
#endif
  if (!ahead.empty()) munmap(ahead.data(), ahead.size());
  return !std::exchange(ahead, {}).empty() || had_pad;
}

#endif

}  // namespace sild
