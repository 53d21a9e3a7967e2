// The memory that cells are made of, and the limit on them. With labels.cpp, strings.cpp and
// bindings.cpp, it takes the place of the kernel's heap.cpp.
#pragma once

#include <array>

#include "runtime/limits.hpp"

namespace sild {

// A sanitizer build takes each cell from the system and hands it back, so that the sanitizer sees
// a leak or a use after free of a single cell.
#ifdef SILD_NO_POOL
inline constexpr bool pooled = false;
#else
inline constexpr bool pooled = true;
#endif

// The cells that are not in use, and the count of those that are. A text counts as one cell, and as
// one more for each 16 bytes.
struct Pool {
  Cell* spare = nullptr;
  bool is_plain = true;  // nobody is to be told of them
  std::uint64_t made = 0;
  std::uint64_t freed = 0;
  std::uint64_t slack = 0;  // by which the peak may be overstated, so as to be checked less often
  std::uint64_t peak = 0;   // the most that have been live at once

  std::uint64_t live() const { return made - freed; }
  // The limit is checked only at a new peak.
  bool has_at_hand() const { return spare != nullptr && live() < peak; }
  Cell* take() {
    ++made;
    return std::exchange(spare, spare->next);
  }
};
inline Pool pool;

inline std::uint64_t weight_of(std::size_t bytes) { return 1 + bytes / 16; }
// Each throws a LimitError unless this many more cells would fit.
void raise_peak(std::uint64_t more);
inline void expect_cells(std::uint64_t more) {
  if (pool.live() + more > pool.peak) raise_peak(more);
}

// Room for one cell, which is counted.
void* allocate_cell();

// Room for an atom or a part of one, which counts as `weight` cells. A calculation makes and frees
// one at each step, so the last few of each small size are kept at hand.
class Spares {
 public:
  static void* take(std::size_t bytes, std::uint64_t weight) {
    expect_cells(weight);
    Shelf& shelf = shelf_for(bytes);
    void* memory = shelf.count > 0 ? shelf.kept[--shelf.count] : operator new(rounded(bytes));
    pool.made += weight;
    return memory;
  }

  static void give_back(void* memory, std::size_t bytes, std::uint64_t weight) noexcept {
    pool.freed += weight;
    Shelf& shelf = shelf_for(bytes);
    if (!pooled || bytes > largest || shelf.count == shelf.kept.size())
      return operator delete(memory);
    shelf.kept[shelf.count++] = memory;
  }

 private:
  static constexpr std::size_t step = 16;
  static constexpr std::size_t largest = 128;
  struct Shelf {
    std::size_t count;
    std::array<void*, 15> kept;
  };

  static std::size_t rounded(std::size_t bytes) { return (bytes + step - 1) / step * step; }
  static Shelf& shelf_for(std::size_t bytes) {
    return shelves[bytes <= largest ? rounded(bytes) / step : 0];  // the first stays empty
  }
  static inline std::array<Shelf, largest / step + 1> shelves{};
};

// Only delete_atom calls these.
void delete_string(Value string) noexcept;
void delete_label(Label* label) noexcept;

// A view is told of each cell that is made, and by `report_freed` of those that were freed.
void set_up_heap(std::uint64_t limit, View* told);
void report_freed();

// Throws a LimitError unless a text of this size would fit under the limit.
void check_room(std::size_t bytes);

// The cells that are made while it lasts, and outlive it, are not the program's: the limit leaves
// them out, until `forget_own_cells`.
class OwnCells {
 public:
  OwnCells();
  OwnCells(const OwnCells&) = delete;
  OwnCells& operator=(const OwnCells&) = delete;
  ~OwnCells();

 private:
  std::uint64_t live_before_;
};
void forget_own_cells();

// Does some releasing, and tells of each cell that this frees. The telling may release more.
void follow_freeing(void (*releasing)(), void (*tell)(const Cell* freed));

// Before the heap grows, whoever keeps code that the program has let go may free it.
inline void (*free_unused_code)(bool is_urgent) = [](bool) {};

// Gives the system back each block that holds only spare cells, and says whether there was one.
bool trim_heap();

}  // namespace sild
