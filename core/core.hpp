// The language beyond the kernel: the core builtins, and the prelude that is written with them.
#pragma once

#include <span>
#include <string_view>

#include "eval.hpp"

namespace sild {

// Thrown to end the program.
struct Exit {
  int status;
};

extern const std::span<const Builtin> binding_builtins;
extern const std::span<const Builtin> control_builtins;
extern const std::span<const Builtin> integer_builtins;
extern const std::span<const Builtin> selector_builtins;
extern const std::span<const Builtin> value_builtins;
extern const std::span<const Builtin> io_builtins;
const std::array<std::span<const Builtin>, 6>& core_builtins();

// Adds the core and the prelude to an interpreter that has run nothing yet.
void install_library(Interpreter& in);

// What (define (name params...) body...) does, given its operands.
void define_procedure(Interpreter& in, Cell* operands);

// A value as `display` shows it: a string bare, and anything else as it prints.
void display_value(Value value, const Output& output);

}  // namespace sild
