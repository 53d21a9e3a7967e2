// The registers of all unfinished calls. They come in chunks, which never move.
#pragma once

#include "compiler/quick.hpp"

namespace sild {

// Reserves what is left of the present chunk, or else the next, for one run of the machine.
class ReservedRegisters {
 public:
  ReservedRegisters();
  ReservedRegisters(const ReservedRegisters&) = delete;
  ReservedRegisters& operator=(const ReservedRegisters&) = delete;
  ~ReservedRegisters();

  // A run that starts within this one may use the registers from here on.
  void share_from(const Value* spare) const;

  Value* registers = nullptr;
  Call* calls = nullptr;
  const Value* last_window = nullptr;

 private:
  std::size_t before_;
  std::size_t start_;
};

}  // namespace sild
