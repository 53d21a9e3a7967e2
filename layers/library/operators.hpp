// What a label with no binding gives, and what runs when a label is called: the kernel's hooks
// value_of_unbound and operate_other.
#pragma once

#include "runtime/values.hpp"

namespace sild {

inline bool refuses_unbound = false;  // as under --strict

inline bool is_operator(Value x) {
  return x.type == Type::Builtin || x.type == Type::Procedure || x.type == Type::Macro;
}

}  // namespace sild
