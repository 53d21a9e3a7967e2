// Telling a title from the header below it, where no name shows which is which.
#pragma once

#include "rows/reader.hpp"

namespace sild {

inline constexpr std::size_t rows_to_search = 20;

// How many fields have something in them.
std::size_t filled(const Fields& fields);
bool has_number(const Fields& fields);
// It has no numbers, unless they are years above other numbers.
bool may_be_header(const Fields& fields, const Fields& below);
// Whether the present row does not fit the table under it, and that has a header of its own.
bool is_title(RowReader& rows);

}  // namespace sild
