// Finding the header, and each named column in it.
#pragma once

#include "rows/columns.hpp"

namespace sild {

struct Header {
  Fields titles;
  std::string text;
  std::vector<std::string> above;  // the lines of a title, or of comments

  // Whether a row is one of these again, as it is after cat.
  bool is_repeated_by(RowReader& row) const;
  // What an expression can call a column.
  std::string name_of(std::size_t index) const;
};

// Whether a name such as $2020 can only be one of the first row's fields.
bool names_a_column_by_digits(RowReader& rows, const std::vector<Column*>& columns);
// Reads on to the header. It has no titles if the input has no rows.
Header read_header(RowReader& rows, const std::vector<Column*>& columns);
// Throws, if a column is named, that no input had a header.
void refuse_empty_input(const std::vector<Column*>& columns);
// Throws if a later file's header has changed a column that is not taken by its name.
void check_order(RowReader& rows, const Fields& before, const Fields& titles,
                 const std::vector<Column*>& columns);

}  // namespace sild
