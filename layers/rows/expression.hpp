// What can be told from a row's expression, without running it.
#pragma once

#include "rows/columns.hpp"

namespace sild {

// Warns of a field that is compared with a label, which it can never be.
void warn_of_labels(const Cell* code);
// Under --decimal, a field that is a key or is compared with a string keeps its spelling. Each such
// use gets a column of its own, and a private name that is spelt as before. Gives those names.
std::vector<Owned> set_text_uses_apart(Cell* code, std::vector<Column>& columns);
// Whether some code uses a column other than as a key, or in a comparison with a string.
bool may_be_amount(const Cell* code, const Column& column);
// The columns, in the order in which an error at this place is likely to be about them.
std::vector<std::size_t> suspects(const Cell* code, const std::vector<Column>& columns,
                                  Place place);

// Whether some code is sure to define nothing.
bool defines_nothing(const Cell* code);
// If an expression sees its columns only through (sum $x), it gives "". If it sees them only
// through (by sum $key $x), with one key, it gives the key's name.
std::optional<std::string> key_of_sums(const Cell* expression);

// The operands that make up a row of the output, if the expression shows them.
std::optional<std::vector<const Cell*>> operands_of_row(const Cell* expression, bool is_for_all);

// For awk's $(...) or $"...": its offset in an expression's text, and Sild's way.
struct Slip {
  std::size_t at;
  std::string advice;
};
std::optional<Slip> find_computed_field(std::string_view text);

}  // namespace sild
