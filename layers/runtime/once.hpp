// Each kind of warning is shown once.
#pragma once

#include <utility>

namespace sild {

// The kinds are an enumeration of at most 32.
template <typename Kind>
class Once {
 public:
  static Once spent() { return Once(~0U); }
  Once() = default;

  bool is_due(Kind kind) const { return (shown_ & bit(kind)) == 0; }
  // Says whether it was due, and it is then no longer.
  bool take(Kind kind) { return (std::exchange(shown_, shown_ | bit(kind)) & bit(kind)) == 0; }
  void allow(Kind kind) { shown_ &= ~bit(kind); }

 private:
  explicit Once(unsigned shown) : shown_(shown) {}
  static unsigned bit(Kind kind) { return 1U << static_cast<unsigned>(kind); }

  unsigned shown_ = 0;
};

}  // namespace sild
