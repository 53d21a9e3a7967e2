// The hints that follow from an operator and the value that it objected to.
#pragma once

#include "runtime/error.hpp"

namespace sild {

// `form` is the form at fault, as it is written, or null.
std::string_view hint_by_rule(const Error& error, const Cell* form);

}  // namespace sild
