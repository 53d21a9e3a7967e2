// The names that an expression has for the parts of a row, and their values.
#pragma once

#include <string>
#include <vector>

#include "numbers/amounts.hpp"
#include "rows/reader.hpp"

namespace sild {

struct Column {
  enum Kind { Text, Numbered, Named, Last, All, Count, RowNumber };

  std::string name;  // such as $2, $price or NR
  Kind kind;
  std::size_t index = 0;  // of a field, from 0; for a named one, in the present file
  Place place = nowhere;  // of its first use
  std::vector<Notation> notations = std::vector<Notation>(1);  // for $, one for each field
  Letters letters{};

  bool is_field() const { return kind == Numbered || kind == Named || kind == Last; }
  bool needs_cuts() const { return kind != Text && kind != RowNumber; }
  // The field's, or else the whole row's.
  std::string_view text_in(RowReader& row) const {
    if (kind == Numbered || kind == Named) return row.field(index);
    return kind != Last ? row.text() : row.fields().empty() ? "" : row.fields().back();
  }
};

std::optional<Column> column_called(std::string_view spelling);
// $, and a title in small letters, with _ for each run of spaces and punctuation within it.
std::string name_for(std::string_view name);
// Each use of such a name in some code, and whether it is evaluated, and not a part of a backquote.
std::vector<std::pair<const Cell*, bool>> uses_of_columns(const Cell* code);
// Each name that some code uses, once, in the order written.
std::vector<Column> columns_in(const Cell* code);

// Makes fields into values. One that has come lately is shared, and not made again.
class FieldMaker {
 public:
  explicit FieldMaker(bool shares) : recent_(shares ? strings_kept : 0) {}

  Value make(Column& column, RowReader& row, std::int64_t row_number = 0);

 private:
  static constexpr std::size_t strings_kept = 4096;

  Value make(std::string_view field, Notation& notation);
  Value make_text(std::string_view field);

  std::vector<Owned> recent_;
};

}  // namespace sild
