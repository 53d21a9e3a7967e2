#include "library/pages.hpp"

#include <sys/mman.h>
#include <unistd.h>
#ifdef __GLIBC__
#include <malloc.h>
#endif

#include <cstdint>
#include <new>

namespace sild {

#if defined(__GLIBC__) && defined(MADV_HUGEPAGE)

static std::size_t excess(const void* address, std::size_t step) {
  return reinterpret_cast<std::uintptr_t>(address) % step;
}

void* map_block(bool wants_huge_page) {
  void* memory = nullptr;
  while ((memory = mmap(nullptr, 2 * block_size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1,
                        0)) == MAP_FAILED) {
    if (std::get_new_handler() == nullptr) throw std::bad_alloc();
    std::get_new_handler()();
  }
  const std::size_t after = excess(memory, block_size);
  char* block = static_cast<char*>(memory) + block_size - after;
  munmap(memory, block_size - after);
  if (after != 0) munmap(block + block_size, after);
  if (wants_huge_page) madvise(block, block_size, MADV_HUGEPAGE);
  return block;
}

void unmap_block(void* block) noexcept { munmap(block, block_size); }

void widen_malloc_pages() {
  static char* done = nullptr;
  char* const end = static_cast<char*>(sbrk(0));
  if (done == nullptr) {
    mallopt(M_TOP_PAD, 4 * block_size);
    mallopt(M_MMAP_THRESHOLD, 2 * block_size);
  } else if (end > done) {
    char* const start = done - excess(done, static_cast<std::size_t>(getpagesize()));
    madvise(start, static_cast<std::size_t>(end - start), MADV_HUGEPAGE);
  }
  done = end;
}

#else

void* map_block(bool /*wants_huge_page*/) {
  return operator new (block_size, std::align_val_t{block_size});
}
void unmap_block(void* block) noexcept { operator delete (block, std::align_val_t{block_size}); }
void widen_malloc_pages() {}

#endif

}  // namespace sild
