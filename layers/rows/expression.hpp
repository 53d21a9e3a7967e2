// What can be told from a row's expression, without running it.
#pragma once

#include "rows/columns.hpp"

namespace sild {

// Warns of a field that is compared with a label, which it can never be.
void warn_of_labels(const Cell* code);

// Whether some code is sure to define nothing.
bool defines_nothing(const Cell* code);
// Whether an expression can see no more of a column than (sum $name) gives.
bool only_sums(const Cell* expression, const std::string& name);

// The operands that make up a row of the output, if the expression shows them.
std::optional<std::vector<const Cell*>> operands_of_row(const Cell* expression, bool is_for_all);

// For awk's $(...) or $"...": its offset in an expression's text, and Sild's way.
struct Slip {
  std::size_t at;
  std::string advice;
};
std::optional<Slip> find_computed_field(std::string_view text);

}  // namespace sild
