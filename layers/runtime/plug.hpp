// What the library puts behind the kernel's hooks. Each is defined in the file that is named.
#pragma once

#include "hooks.hpp"

namespace sild {

class LibraryHooks : public Hooks {
 public:
  Value look_up_unbound(const Cell* name) override;          // library.cpp
  Value operate_other(Frame& frame, Value op) override;      // library.cpp
  Value eval_too_deep(Cell* form, Cell* scope) override;     // limits.cpp
  void note_failure(const Cell* form, Place call) override;  // error.cpp
  void allow_cells(std::uint64_t live) override;             // heap.cpp, as are the next two
  Cell* new_cell() override;
  void delete_cell(Cell* cell) noexcept override;
  void write(std::string_view text) override;  // io.cpp
};

// It must come before the first cell is made.
inline void plug_in() {
  static LibraryHooks ours;
  hooks = &ours;
}

}  // namespace sild
