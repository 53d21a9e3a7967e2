// Global names, of which the layers allow one more kind: a numeral.
#pragma once

#include <functional>

#include "runtime/values.hpp"

namespace sild {

// Under --kernel, only the seven primitives are reserved words, and there is no library.
inline bool has_only_primitives = false;
// What the word eq is read as: the kernel's eq, with the cases for fields and long numbers.
inline const Builtin* full_eq = nullptr;
inline constexpr std::size_t primitives = 7;  // the first rows of the kernel's table

// Until a numeral is defined, nobody need ask what one means.
inline bool a_numeral_is_a_name = false;

// A name can be defined anew in the middle of a call only by eval, and a local name be used where
// it is not written only by a macro. This says whether the program's text has had either word.
inline bool may_build_code = false;
// It is called just before that first becomes true.
inline void (*before_building_code)() = [] {};

void define_name(Value name, Value value);
// If it is set, it is told of each name that a program is about to define, and may throw an Error.
inline std::function<void(Value name)> before_definition;
// Each lends. A numeral that has not been defined has itself for its value.
Value global_value(Value name);
Value look_up_numeral(const Cell* numeral);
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
