// The stack is only reserved: a page costs memory once it is touched.
#include "support/stack.hpp"

#include <pthread.h>
#include <sys/mman.h>
#ifdef __GLIBC__
#include <ucontext.h>
#endif

#include <algorithm>
#include <csignal>
#include <exception>
#include <new>

#include "support/limits.hpp"

namespace sild {
namespace {

// A level takes about 250 bytes in an optimised build. At the default depth, that leaves room below
// 2 GiB for the default number of cells.
#if defined(__OPTIMIZE__) && !defined(SILD_NO_POOL)
constexpr std::size_t bytes_per_level = 420;
#else
constexpr std::size_t bytes_per_level = 2048;
#endif
constexpr std::size_t piece = 256 << 10;  // whole pages, and enough for any builtin to run in

char* bottom = nullptr;

// Under `ulimit -v`, the stack and the cells share one allowance. So when an allocation fails, the
// stack gives up a sixteenth of what it is not using, and the allocation is tried again.
void shrink(const char* in_use) {
  const std::size_t unused = static_cast<std::size_t>(in_use - bottom) / piece;
  if (unused < 4) throw std::bad_alloc();
  const std::size_t size = (unused / 16 + 1) * piece;
  munmap(std::exchange(bottom, bottom + size), size);
  set_stack_floor(reinterpret_cast<std::uintptr_t>(bottom + piece), false);
}

// Gives the top of the stack.
char* reserve(std::uint64_t depth) {
  const std::uint64_t levels = std::clamp(depth, Limits::default_depth, Limits::highest);
  const auto wanted = static_cast<std::size_t>(
      std::min<std::uint64_t>(levels * bytes_per_level, SIZE_MAX / 2) / piece + 2);
  for (std::size_t pieces = wanted; pieces >= 4; pieces -= pieces / 8 + 1) {
    void* memory = mmap(nullptr, pieces * piece, PROT_READ | PROT_WRITE,
                        MAP_PRIVATE | MAP_ANON | MAP_NORESERVE, -1, 0);
    if (memory == MAP_FAILED) continue;
    bottom = static_cast<char*>(memory);
    char* top = bottom + pieces * piece;
    set_stack_floor(reinterpret_cast<std::uintptr_t>(bottom + piece), true);
    if (pieces < wanted) shrink(top);  // which leaves the C library some room of its own
    return top;
  }
  throw std::bad_alloc();
}

std::function<void()> job;

}  // namespace

// A thread is the portable way on to a stack of our own. glibc has one that starts sooner.
#if defined(__GLIBC__) && !defined(SILD_NO_POOL)

static bool run_job(std::size_t size) {
  ucontext_t back;
  ucontext_t deep;
  getcontext(&deep);
  deep.uc_stack.ss_sp = bottom;
  deep.uc_stack.ss_size = size;
  deep.uc_link = &back;
  makecontext(
      &deep, [] { job(); }, 0);
  return swapcontext(&back, &deep) == 0;
}

#else

static bool run_job(std::size_t size) {
  // This thread only waits, so every signal must go to the other.
  static sigset_t usual;
  sigset_t all;
  sigfillset(&all);
  pthread_sigmask(SIG_SETMASK, &all, &usual);
  const auto start = [](void*) -> void* {
    pthread_sigmask(SIG_SETMASK, &usual, nullptr);
    job();
    return nullptr;
  };
  pthread_attr_t attributes;
  pthread_attr_init(&attributes);
  pthread_t thread{};
  const bool ran = pthread_attr_setstack(&attributes, bottom, size) == 0 &&
                   pthread_create(&thread, &attributes, start, nullptr) == 0 &&
                   pthread_join(thread, nullptr) == 0;
  pthread_attr_destroy(&attributes);
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
  return ran;
}

#endif

void on_large_stack(std::uint64_t depth, const std::function<void()>& work) {
  std::exception_ptr thrown;
  job = [&] {
    std::set_new_handler([] { shrink(static_cast<char*>(__builtin_frame_address(0))); });
    try {
      work();
    } catch (...) {
      thrown = std::current_exception();
    }
    std::set_new_handler(nullptr);
  };
  const char* top = reserve(depth);
  const bool ran = run_job(static_cast<std::size_t>(top - bottom));
  set_stack_floor(0, false);
  if (!ran) throw std::bad_alloc();
  if (thrown) std::rethrow_exception(thrown);
}

}  // namespace sild
