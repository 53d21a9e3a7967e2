// What can be told from a row's expression, without running it.
#pragma once

#include <unordered_set>

#include "rows/columns.hpp"

namespace sild {

// As it is written; or nothing, if the cell holds no form.
std::string operator_in(const Cell* x);
// Each cell of some code, but for what is quoted.
std::vector<const Cell*> cells_of(const Cell* code);

// What some code has to compare a field with: nothing, a text, or a text with a " in it.
enum class Texts { None, Plain, Quotes };
Texts texts_in(const Cell* code);
// The names that some code uses other than as a key, or in a comparison with a string.
std::unordered_set<std::string_view> possible_amounts(const Cell* code);
// The columns, in the order in which an error at this place is likely to be about them.
std::vector<std::size_t> suspects(const Cell* code, const std::vector<Column>& columns,
                                  Place place);

// The operands that make up a row of the output, if the expression shows them.
std::optional<std::vector<const Cell*>> operands_of_row(const Cell* expression, bool is_for_all);

// For awk's $(...) or $"...": its offset in an expression's text, and Sild's way.
struct Slip {
  std::size_t at;
  std::string advice;
};
std::optional<Slip> find_computed_field(std::string_view text);

}  // namespace sild
