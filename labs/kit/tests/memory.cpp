// `new` and `delete`, so made that a use of freed memory stops the program and says what was used.
#include <sys/mman.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <new>
#include <string_view>
#include <utility>

#include "watch.hpp"

#ifdef __SANITIZE_ADDRESS__
#define SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer)
#define SANITIZED
#endif
#endif

#ifdef SANITIZED
#include <sanitizer/asan_interface.h>
#endif

namespace {

// It lies just before each block.
struct alignas(watch::header_size) Header {
  std::size_t size;
  bool is_freed;
};

#ifdef SANITIZED

// ---- The sanitizer finds the fault, and this puts it in a line.

void* take(std::size_t size) { return std::malloc(size); }
void give_back(Header* header) { std::free(header); }

// The innermost call that is in the interpreter, and is not a part of freeing itself.
std::array<char, 200> own_place(void* const* calls, std::size_t count) {
  std::array<char, 200> place{};
  for (std::size_t i = 0; i < count; ++i) {
    __sanitizer_symbolize_pc(calls[i], "%s:%l", place.data(), place.size());
    const std::string_view path = place.data();
    const std::string_view file = path.substr(path.rfind('/') + 1);
    const auto is_in = [&](std::string_view name) { return file.starts_with(name); };
    const std::array others = {"cell.", "heap.", "watch.", "memory.", "asan_", "sanitizer_"};
    if (file.find("pp:") == std::string_view::npos ||
        std::any_of(others.begin(), others.end(), is_in))
      continue;
    std::memmove(place.data(), file.data(), file.size() + 1);
    return place;
  }
  return {"an unknown line"};
}

}  // namespace

extern "C" const char* __asan_default_options() { return "detect_leaks=0"; }

extern "C" void __asan_on_error() {
  void* address = __asan_get_report_address();
  std::array<void*, 30> calls{};
  int thread = 0;
  const std::size_t count = __asan_get_free_stack(address, calls.data(), calls.size(), &thread);
  if (count == 0) return;
  std::fprintf(stderr, "sild: used after it was freed: %s, which the release at %s had freed\n",
               watch::what_was_at(address), own_place(calls.data(), count).data());
}

void watch::catch_uses_of_freed_memory() {}
void watch::check_freed() {}

#else

// ---- With no sanitizer, each of the first blocks has a page of its own, which is made unreadable
// when it is freed. A later one is filled with a pattern, and is kept for a while to see if it
// changes.

constexpr std::size_t guarded_blocks = 4000;
constexpr unsigned char pattern = 0xDD;

std::size_t page_size = 0;
char* pages = nullptr;
std::size_t pages_used = 0;
std::array<Header*, 100'000> kept{};
std::size_t next_kept = 0;

bool is_guarded(const void* address) {
  return pages <= address && address < pages + pages_used * page_size;
}

[[noreturn]] void stop_at(const void* address) {
  std::fprintf(stderr, "sild: used after it was freed: %s\n", watch::what_was_at(address));
  _exit(70);
}

void check_unchanged(const Header* header) {
  if (header == nullptr) return;
  const auto* block = reinterpret_cast<const unsigned char*>(header + 1);
  if (std::any_of(block, block + header->size, [](unsigned char byte) { return byte != pattern; }))
    stop_at(block);
}

void* take(std::size_t size) {
  const bool fits = pages != nullptr && pages_used < guarded_blocks && size <= page_size;
  return fits ? pages + page_size * pages_used++ : std::malloc(size);
}

void give_back(Header* header) {
  if (std::exchange(header->is_freed, true)) stop_at(header + 1);
  if (is_guarded(header)) {
    mprotect(header, page_size, PROT_NONE);
  } else if (header->size > 256) {
    std::free(header);
  } else {
    std::memset(header + 1, pattern, header->size);
    Header* oldest = std::exchange(kept[next_kept++ % kept.size()], header);
    check_unchanged(oldest);
    std::free(oldest);
  }
}

}  // namespace

void watch::catch_uses_of_freed_memory() {
  page_size = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  void* memory = mmap(nullptr, guarded_blocks * page_size, PROT_READ | PROT_WRITE,
                      MAP_PRIVATE | MAP_ANON, -1, 0);
  if (memory != MAP_FAILED) pages = static_cast<char*>(memory);
  struct sigaction action {};
  // Any other fault comes again once this has returned, and then ends the program as usual.
  action.sa_flags = static_cast<int>(SA_SIGINFO | SA_RESETHAND);
  action.sa_sigaction = [](int, siginfo_t* fault, void*) {
    const char* address = static_cast<char*>(fault->si_addr);
    if (is_guarded(address)) stop_at(address);
  };
  for (const int signal : {SIGSEGV, SIGBUS}) sigaction(signal, &action, nullptr);
}

void watch::check_freed() { std::for_each(kept.begin(), kept.end(), check_unchanged); }

#endif

void* operator new(std::size_t size, const std::nothrow_t&) noexcept {
  void* memory = size < SIZE_MAX / 2 ? take(sizeof(Header) + size) : nullptr;
  if (memory == nullptr) return nullptr;
  auto* header = new (memory) Header{size, false};
  watch::note_block_made(header + 1, size);
  return header + 1;
}

void* operator new(std::size_t size) {
  void* block = operator new(size, std::nothrow);
  return block != nullptr ? block : throw std::bad_alloc();
}

void operator delete(void* block) noexcept {
  if (block == nullptr) return;
  Header* header = static_cast<Header*>(block) - 1;
  watch::note_block_freed(block, header->size);
  give_back(header);
}

void operator delete(void* block, std::size_t) noexcept { operator delete(block); }
