// Finding the header, and each named column in it.
#pragma once

#include "rows/columns.hpp"

namespace sild {

// Whether a name such as $2020 can only be one of the first row's fields.
bool names_a_column_by_digits(RowReader& rows, const std::vector<Column*>& columns);
// Reads on to the header, and gives its fields; or none, if the input has no rows.
Fields read_header(RowReader& rows, const std::vector<Column*>& columns);
// Throws, if a column is named, that no input had a header.
void refuse_empty_input(const std::vector<Column*>& columns);
// Warns of a row that does not lie under its header as it should.
void check_width(RowReader& row, const Fields& header, bool has_tabs, bool is_first);

// Warns if a later file's header has moved a column that is not taken by its name.
void check_order(RowReader& rows, const Fields& before, const Fields& header,
                 const std::vector<Column*>& columns);

}  // namespace sild
