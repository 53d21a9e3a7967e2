// Global names, of which the layers allow one more kind: an integer.
#pragma once

#include <functional>

#include "runtime/values.hpp"

namespace sild {

// Under --kernel, only the seven primitives are reserved words, and there is no library.
inline bool has_only_primitives = false;
inline constexpr std::size_t primitives = 7;  // the first rows of the kernel's table

// Until an integer is defined, nobody need ask what one means.
inline bool an_integer_is_a_name = false;
void define_name(Value name, Value value);
// If it is set, it is told of each name that a program is about to define, and may throw an Error.
inline std::function<void(Value name)> before_definition;
// Each lends. An integer that has not been defined has itself for its value.
Value global_value(Value name);
Value look_up_integer(const Cell* integer);
// The first global name that a procedure was given.
std::optional<std::string> global_name_of(Value procedure);

// While it lasts there can be global names, and in the end it releases them all.
class Globals {
 public:
  Globals();
  Globals(const Globals&) = delete;
  Globals& operator=(const Globals&) = delete;
  ~Globals();

 private:
  Owned true_;
  Owned void_;
};

}  // namespace sild
