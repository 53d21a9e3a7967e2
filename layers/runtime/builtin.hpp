// Rows for a table of builtins. One is written as a plain C++ function, such as `Value trim(Value
// text)`, and `function<trim>("trim", help)` then makes its row.
#pragma once

#include <array>

#include "runtime/values.hpp"

namespace sild {

struct Documented : Builtin {
  std::string_view help;
  // It may take its last operand over, to change that in place if it has no other owner. So
  // compiled code must not merely lend it that one.
  bool takes_last = false;
};
using Table = std::span<const Documented>;

template <Value f(Value)>
constexpr Documented function(std::string_view name, std::string_view help) {
  return {{name, 1, 1, [](Values xs) { return f(xs[0]); }, nullptr}, help};
}

template <Value f(Value, Value)>
constexpr Documented function(std::string_view name, std::string_view help) {
  return {{name, 2, 2, [](Values xs) { return f(xs[0], xs[1]); }, nullptr}, help};
}

template <Value f(Values), std::size_t least, std::size_t most = least>
constexpr Documented function(std::string_view name, std::string_view help) {
  return {{name, least, most, f, nullptr}, help};
}

template <Value f(Cell*, Frame&), std::size_t least, std::size_t most = least>
constexpr Documented special(std::string_view name, std::string_view help) {
  return {{name, least, most, nullptr, f}, help};
}

constexpr Documented taking_last(Documented row) {
  row.takes_last = true;
  return row;
}

// The kernel's apply for a procedure, with a note of where the call was.
inline Value apply_noting(Owned op, Values values, Frame& frame) {
  struct Note {
    Frame& frame;
    Place place;
    ~Note() {  // however apply ends, a frame that has left its form has entered the procedure
      if (frame.form == nullptr && is_in_program(place)) call_of(frame) = place;
    }
  } const note{frame, frame.form->place};
  return apply(op.take(), values, frame);
}

}  // namespace sild
