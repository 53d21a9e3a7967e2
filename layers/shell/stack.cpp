// The stack is mapped a piece at a time, each below the last. So it counts as memory like any
// other, and how deep a program can go does not depend on the size of a compiler's frames.
#include "shell/stack.hpp"

#include <pthread.h>
#include <sys/mman.h>
#ifdef __GLIBC__
#include <ucontext.h>
#endif

#include <algorithm>
#include <csignal>
#include <exception>
#include <new>

#include "runtime/error.hpp"
#include "runtime/heap.hpp"
#include "runtime/limits.hpp"
#include "shell/memory.hpp"

namespace sild {
namespace {

// Room for `levels_at_once` forms and a builtin, at several times what any build is known to take.
constexpr std::uintptr_t piece = levels_at_once * 8192;

std::uintptr_t bottom = 0;

std::uintptr_t here() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)); }

void* pointer(std::uintptr_t address) {
  return reinterpret_cast<void*>(address);  // NOLINT(performance-no-int-to-ptr)
}

// Maps memory at this address if it is free, or else wherever there is room. Gives 0 for none.
std::uintptr_t map(std::uintptr_t wanted, std::size_t size) {
  void* memory = mmap(pointer(wanted), size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  return memory != MAP_FAILED ? reinterpret_cast<std::uintptr_t>(memory) : 0;
}

void grow() {
  while (here() - bottom < piece) {
    const std::uintptr_t got = map(bottom - piece, piece);
    if (got == bottom - piece) {
      bottom = got;
    } else if (got != 0 || !find_memory()) {
      if (got != 0) munmap(pointer(got), piece);
      Error error(Kind::Limit, "out of memory for nested calls");
      error.fault = Fault::TooDeep;
      throw std::move(error);
    }
  }
}

// The heap grows up from the program's data, and other mappings down from the system's stack. About
// two thirds of the way from the one to the other, nothing is in the way for as long as can be. If
// something lies there, the system would choose a spot with no room below, so others are tried.
std::uintptr_t map_first_pieces() {
  const auto low = reinterpret_cast<std::uintptr_t>(&bottom);
  for (const std::uintptr_t sixteenths : {11U, 9U, 13U, 7U, 14U, 5U, 3U}) {
    const std::uintptr_t wanted = (low + (here() - low) / 16 * sixteenths) / piece * piece;
    const std::uintptr_t got = map(wanted, 2 * piece);
    if (got == wanted) return got;
    if (got != 0) munmap(pointer(got), 2 * piece);
  }
  return map(0, 2 * piece);
}

std::function<void()> job;

}  // namespace

bool trim_stack() {
  const std::uintptr_t unused = make_stack_room == grow ? (here() - bottom) / piece : 0;
  if (unused <= 2) return false;
  munmap(pointer(bottom), (unused - 2) * piece);
  bottom += (unused - 2) * piece;
  return true;
}

// A thread is the portable way on to a stack of our own. glibc has one that starts sooner.
#if defined(__GLIBC__) && !defined(SILD_NO_POOL)

static bool run_job(std::uintptr_t top, std::size_t size) {
  ucontext_t back;
  ucontext_t deep;
  getcontext(&deep);
  deep.uc_stack.ss_sp = pointer(top - size);
  deep.uc_stack.ss_size = size;
  deep.uc_link = &back;
  makecontext(
      &deep, [] { job(); }, 0);
  return swapcontext(&back, &deep) == 0;
}

#else

static bool run_job(std::uintptr_t top, std::size_t size) {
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
  const bool ran = pthread_attr_setstack(&attributes, pointer(top - size), size) == 0 &&
                   pthread_create(&thread, &attributes, start, nullptr) == 0 &&
                   pthread_join(thread, nullptr) == 0;
  pthread_attr_destroy(&attributes);
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
  return ran;
}

#endif

void on_large_stack(const std::function<void()>& work) {
  std::exception_ptr thrown;
  job = [&] {
    try {
      work();
    } catch (...) {
      thrown = std::current_exception();
    }
  };
  while ((bottom = map_first_pieces()) == 0) {
    if (!settle_allowance()) throw std::bad_alloc();
  }
  const std::uintptr_t top = bottom + 2 * piece;
  const auto before = std::exchange(make_stack_room, grow);
  // The size that is declared matters only to a sanitizer, which must know where the stack is.
  const bool ran = run_job(top, pooled ? 2 * piece : static_cast<std::size_t>(1ULL << 34U));
  make_stack_room = before;
  if (!ran) throw std::bad_alloc();
  if (thrown) std::rethrow_exception(thrown);
}

}  // namespace sild
