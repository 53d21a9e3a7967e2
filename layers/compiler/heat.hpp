// When code is hot: once interpreting it has cost about what compiling it will. So even code that
// is thrown away just after it is compiled takes less than twice as long as it would have.
#pragma once

#include <cstdint>

#include "runtime/values.hpp"

namespace sild {

// Costs are counted in forms that the kernel has run.
class Heat {
 public:
  // Counts one more call of the code, and says whether it is now hot.
  bool has_paid_for(const Cell* code);
  // Its instructions have been thrown away. That may well happen again, so the price goes up.
  void start_again();

 private:
  std::uint64_t paid_ = 0;
  std::uint64_t next_look_ = 0;
  std::uint64_t surcharge_ = 1;
};

}  // namespace sild
