// The language beyond the kernel: the tables of builtins, and what they share.
#pragma once

#include <array>
#include <string_view>

#include "hooks.hpp"
#include "library/doubts.hpp"
#include "library/heap.hpp"
#include "library/input.hpp"
#include "operands.hpp"

namespace sild {

extern const Table let_builtins, macro_builtins, control_builtins, number_builtins, value_builtins,
    text_builtins, quasiquote_builtins, io_builtins, group_builtins, list_builtins, format_builtins;

// All that a program can reach.
struct Ports {
  Input* input = nullptr;
  Output output = [](std::string_view) {};
  Output errors = [](std::string_view) {};
};
inline Ports ports;

// A function of any number of values, with a twin for the usual two.
template <Value of_two(Value, Value), Value f(Values), std::size_t least = 0,
          std::size_t most = any_number>
constexpr Builtin function(std::string_view name, std::string_view help) {
  return {name, help, least, most, call_with_two<of_two>, nullptr, f};
}

// Checks ((name x)...), in which a name may come twice only if they are bound `in_turn`.
Value check_rows(Value rows, bool in_turn);
Value named_let(Cell* name, Frame& frame);
// The code of the procedure that a named let calls, given its operands.
Value loop_code(Cell* name);
// Whether a list starts with this label, as ,x starts with unquote.
bool is_marked(Value x, std::string_view mark);
const Builtin& primitive(std::string_view name);

// Calls a macro on the operands of the frame's form, as they are written.
Value call_macro(Frame frame, Value macro);
// Calls a macro on the frame's form, and gives its result as the tail.
Value expand(Frame& frame, Value macro);

// The text of an atom. That of an integer or a builtin is kept in `spare`.
std::string_view text_of(std::string_view who, Value atom, std::string& spare);
// A stray byte counts as one.
std::size_t characters(std::string_view text);
// The bytes that the first `count` characters take.
std::size_t bytes_of(std::string_view text, std::int64_t count);
// The offset of the first `part`, or npos.
std::size_t find_part(std::string_view text, std::string_view part);
// A text without the spaces around it.
std::string_view trim(std::string_view text);

// Lends the operator that a label runs when it is called, or else the label.
Value operator_named(Value label);

}  // namespace sild
