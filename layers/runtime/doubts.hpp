// Warnings about an answer that stands, but may not be what was meant. A run gets one of each kind.
#pragma once

#include <bitset>
#include <functional>
#include <string>

#include "cell.hpp"

namespace sild {

enum class Doubt { Order, Remainder, Input };

// A function finds the words, and its caller has noted the place.
struct Doubts {
  std::function<void(Place, std::string_view)> show{};
  std::bitset<8> wanted{};
  const Cell* operands = nullptr;  // of the builtin that is running, if they were written
  Place call = nowhere;  // of the latest library procedure that was handed a function, as sort is

  bool wants(Doubt kind) const { return wanted[static_cast<std::size_t>(kind)]; }
  void want(Doubt kind, bool is_wanted) { wanted[static_cast<std::size_t>(kind)] = is_wanted; }
  void raise(Doubt kind, std::string_view message) {
    if (!wants(kind)) return;
    want(kind, false);
    show(operands != nullptr && is_in_program(operands->place()) ? operands->place() : call,
         message);
  }
};
inline Doubts doubts;

}  // namespace sild
