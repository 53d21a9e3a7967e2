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

// So much room for the stack is to be wished for. A 32-bit system takes what it has.
constexpr std::uint64_t ample = std::uint64_t{64} << 30U;

std::uintptr_t bottom = 0;
std::uintptr_t reserved_from = 0;  // if the addresses from here up to the stack are ours already

std::uintptr_t here() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)); }

void* pointer(std::uintptr_t address) {
  return reinterpret_cast<void*>(address);  // NOLINT(performance-no-int-to-ptr)
}

// Maps memory at this address if it is free, or else wherever there is room. Gives 0 for none.
std::uintptr_t map(std::uintptr_t wanted, std::size_t size) {
  void* memory = mmap(pointer(wanted), size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
  return memory != MAP_FAILED ? reinterpret_cast<std::uintptr_t>(memory) : 0;
}

// Takes addresses but no memory, and so gives back any that was there.
std::uintptr_t reserve(std::uintptr_t at, std::size_t size) {
  const int flags = MAP_PRIVATE | MAP_ANON | (at != 0 ? MAP_FIXED : 0);
  void* memory = mmap(pointer(at), size, PROT_NONE, flags, -1, 0);
  return memory != MAP_FAILED ? reinterpret_cast<std::uintptr_t>(memory) : 0;
}

bool open_up(std::uintptr_t at, std::size_t size) {
  return mprotect(pointer(at), size, PROT_READ | PROT_WRITE) == 0;
}

enum class Growth { Done, NoMemory, NoRoom };

Growth add_piece() {
  const std::uintptr_t wanted = bottom - piece;
  if (reserved_from != 0) {
    if (wanted < reserved_from) return Growth::NoRoom;
    if (!open_up(wanted, piece)) return Growth::NoMemory;
  } else if (const std::uintptr_t got = map(wanted, piece); got != wanted) {
    if (got == 0) return Growth::NoMemory;
    munmap(pointer(got), piece);
    return Growth::NoRoom;
  }
  bottom = wanted;
  return Growth::Done;
}

void grow() {
  while (here() - bottom < piece) {
    const Growth growth = add_piece();
    if (growth == Growth::Done || (growth == Growth::NoMemory && find_memory())) continue;
    Error error(Kind::Limit, "out of memory for nested calls");
    error.fault = Fault::TooDeep;
    throw std::move(error);
  }
}

std::uintptr_t reserve_first_pieces() {
  const auto size = static_cast<std::size_t>(std::min<std::uint64_t>(ample, SIZE_MAX / 4 + 1));
  if ((reserved_from = reserve(0, size)) == 0) return 0;
  const std::uintptr_t first = reserved_from + size - 2 * piece;
  if (open_up(first, 2 * piece)) return first;
  munmap(pointer(std::exchange(reserved_from, 0)), size);
  return 0;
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
  const std::size_t size = (unused - 2) * piece;
  if (reserved_from != 0) {
    reserve(bottom, size);
  } else {
    munmap(pointer(bottom), size);
  }
  bottom += size;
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

// On Apple silicon, for one, the system's stack is a few hundred megabytes from the data.
bool is_stack_cramped() {
  const auto low = reinterpret_cast<std::uintptr_t>(&bottom);
  return sizeof(void*) == 8 && (here() < low || here() - low < ample);
}

void on_large_stack(const std::function<void()>& work, bool reserves) {
  std::exception_ptr thrown;
  job = [&] {
    try {
      work();
    } catch (...) {
      thrown = std::current_exception();
    }
  };
  reserved_from = 0;
  bottom = reserves ? reserve_first_pieces() : 0;
  while (bottom == 0 && (bottom = map_first_pieces()) == 0) {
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
