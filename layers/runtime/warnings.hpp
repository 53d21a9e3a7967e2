// Warnings about an answer that stands, but may not be what was meant. A run gets one of each kind.
#pragma once

#include <functional>
#include <string>

#include "runtime/once.hpp"
#include "runtime/values.hpp"

namespace sild {

enum class Warning { Amount, Label };

struct Warnings {
  std::function<void(Place, std::string_view message, Value about)> show{};
  Once<Warning> due = Once<Warning>::spent();

  void raise(Warning kind, Place place, std::string_view message, Value about = nil) {
    if (due.take(kind)) show(place, message, about);
  }
};
inline Warnings warnings;

}  // namespace sild
