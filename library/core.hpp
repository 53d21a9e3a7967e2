// The language beyond the kernel: the tables of builtins, and what they share.
#pragma once

#include <span>
#include <string_view>

#include "support/input.hpp"
#include "support/table.hpp"

namespace sild {

using Table = std::span<const Builtin>;
extern const Table binding_builtins, control_builtins, number_builtins, value_builtins,
    text_builtins, quasiquote_builtins, io_builtins;

// All that a program can reach.
struct Ports {
  Input* input = nullptr;
  Output output = [](std::string_view) {};
  Output errors = [](std::string_view) {};
};
inline Ports ports;

// The procedure that (define (name params...) body...) makes, given those operands.
Value procedure_of(Cell* operands);

// A text without the spaces around it.
std::string_view trim(std::string_view text);

// Lends the operator that a label runs when it is called, or else the label.
Value operator_named(Value label);

}  // namespace sild
