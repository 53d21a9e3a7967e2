// The language beyond the kernel: the tables of builtins, and what they share.
#pragma once

#include <array>
#include <string_view>

#include "input/input.hpp"
#include "runtime/builtin.hpp"
#include "runtime/heap.hpp"
#include "runtime/names.hpp"
#include "runtime/text.hpp"

namespace sild {

extern const Table let_builtins, macro_builtins, control_builtins, value_builtins, text_builtins,
    quasiquote_builtins, io_builtins, group_builtins, list_builtins, format_builtins,
    table_builtins, order_builtins;

// How one call of check came out. The values are lent.
struct Verdict {
  Place place;
  bool holds;
  Value got;
  Value expected;
};

// All that a program can reach.
struct Ports {
  Input* input = nullptr;
  Output output = [](std::string_view) {};
  Output errors = [](std::string_view) {};
  std::function<void(const Verdict&)> verdicts = [](const Verdict&) {};
};
inline Ports ports;
// Whether the input is the program too, and no read has yet shown that it also has data.
inline bool is_input_in_doubt = false;

// Checks ((name x)...), in which a name may come twice only if they are bound `in_turn`.
void check_rows(Value rows, bool in_turn);
Value named_let(Cell* name, Frame& frame);
// The code of the procedure that a named let calls, given its operands.
Value loop_code(Cell* name);
// Whether a list starts with this label, as ,x starts with unquote.
bool is_marked(Value x, std::string_view mark);
// Any builtin, even a private one; or null.
const Builtin* find_builtin(std::string_view name);
bool takes_last_operand(const Builtin& builtin);

// Calls a macro on the operands of a form, as they are written.
Value call_macro(Value macro, Cell* form, Cell* scope);
// Calls a macro on the frame's form, and gives its result as the tail.
Value expand(Frame& frame, Value macro);

}  // namespace sild
