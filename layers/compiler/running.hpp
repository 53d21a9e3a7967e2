// The runs of the machine that have not ended, and the outdated instructions that they still need.
#pragma once

#include <memory>

#include "compiler/quick.hpp"

namespace sild {

// While it lasts, the instructions of the cursor, and of each call from `first` on, are kept.
class Running {
 public:
  Running(const Cursor& cursor, const Call* first);
  Running(const Running&) = delete;
  Running& operator=(const Running&) = delete;
  ~Running();

  static bool is_any();
  // Each run within a run takes more C++ stack than the kernel would.
  static bool are_too_many();

  // Takes over instructions that no new call will use. If it throws, it has not taken them.
  static void retire(std::unique_ptr<Body>&& body);
  // Frees those of them that no call is in the middle of.
  static void free_retired();

 private:
  const Cursor& cursor_;
  const Call* first_;
  const Running* outer_;
};

}  // namespace sild
