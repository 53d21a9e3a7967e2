// The memory that cells are made of, and the count of them.
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <new>
#include <utility>
#include <vector>

namespace sild {

class View;

// A sanitizer build takes each cell from the system and hands it back, so that the sanitizer sees
// a leak or a use after free of a single cell.
#ifdef SILD_NO_POOL
inline constexpr bool pooled = false;
#else
inline constexpr bool pooled = true;
#endif

// The text of a label or a string counts as one cell.
struct Counts {
  std::uint64_t allocated = 0;
  std::uint64_t freed = 0;
  std::uint64_t peak = 0;

  std::uint64_t live() const { return allocated - freed; }
};

// The room for one cell.
union Slot {
  Slot* next;
  std::array<std::uint64_t, 3> words;
};

class Pool {
 public:
  bool is_empty() const { return spare_ == nullptr; }
  void refill();

  void* take() {
    ++counts.allocated;
    return std::exchange(spare_, spare_->next);
  }

  void give_back(void* cell) noexcept {
    ++counts.freed;
    Slot* slot = new (cell) Slot;
    slot->next = std::exchange(*bin_, slot);
    if (!pooled && watcher_ == nullptr) empty_bin();
  }

  // Throws a LimitError unless one more cell, with this much text, fits under the limit.
  void check_room(std::size_t bytes) const;
  void add_text(std::size_t bytes) noexcept;
  void remove_text(std::size_t bytes) noexcept;

  // A watcher is told of each cell that is made, and by `empty_bin` of those that were freed.
  void set_up(std::uint64_t limit, View* told);
  void empty_bin();

  Counts counts;

 private:
  // Two free lists. Cells on the first are within the limit and the peak so far, so `take` need
  // check neither. Cells on the second are not.
  Slot* spare_ = nullptr;
  Slot* reserve_ = nullptr;
  // Freed cells go straight to `spare_`; but while a watcher looks on, they wait in `freed_`.
  Slot* freed_ = nullptr;
  Slot** bin_ = &freed_;
  View* watcher_ = nullptr;
  std::uint64_t limit_ = INT64_MAX;
  std::uint64_t ballast_ = 0;  // what long texts weigh against the limit, in cells
  std::vector<std::vector<Slot>> blocks_;
};

extern Pool pool;

}  // namespace sild
