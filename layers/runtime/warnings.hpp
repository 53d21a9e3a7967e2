// Warnings about an answer that stands, but may not be what was meant. A run gets one of each kind.
#pragma once

#include <functional>
#include <string>

#include "runtime/once.hpp"
#include "runtime/values.hpp"

namespace sild {

enum class Warning { Order, Remainder, Amount, Label };

// A function finds the words, and its caller has noted the place.
struct Warnings {
  std::function<void(Place, std::string_view message, Value about)> show{};
  Once<Warning> due = Once<Warning>::spent();
  const Cell* operands = nullptr;  // of the builtin that is running, if they were written
  Place call = nowhere;  // of the latest library procedure that was handed a function, as sort is

  void raise(Warning kind, std::string_view message, Value about = nil) {
    if (!due.take(kind)) return;
    show(operands != nullptr && is_in_program(operands->place) ? operands->place : call, message,
         about);
  }
};
inline Warnings warnings;

}  // namespace sild
