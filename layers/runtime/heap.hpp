// The memory that cells are made of, and the limit on them.
#pragma once

#include "runtime/limits.hpp"

namespace sild {

// A sanitizer build takes each cell from the system and hands it back, so that the sanitizer sees
// a leak or a use after free of a single cell.
#ifdef SILD_NO_POOL
inline constexpr bool pooled = false;
#else
inline constexpr bool pooled = true;
#endif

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

// Before the heap grows, whoever keeps code that the program has let go may free it.
inline void (*free_unused_code)(bool is_urgent) = [](bool) {};

// Gives the system back each block that holds only spare cells, and says whether there was one.
bool trim_heap();

}  // namespace sild
