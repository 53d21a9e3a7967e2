// The names that an expression has for the parts of a row, and their values.
#pragma once

#include <string>
#include <vector>

#include "numbers/fixed.hpp"
#include "rows/reader.hpp"

namespace sild {

struct Column {
  enum Kind { Text, Numbered, Named, Last, All, Count, RowNumber };

  std::string name;  // such as $2, $price or NR
  Kind kind;
  std::size_t index = 0;        // of a field, from 0; for a named one, in the present file
  Place place = nowhere;        // of its first use
  bool keeps_spelling = false;  // whatever --decimal says

  bool is_field() const { return kind == Numbered || kind == Named || kind == Last; }
};

std::optional<Column> column_called(const std::string& name);
// $, and a title in small letters, with _ for each run of spaces and punctuation within it.
std::string name_for(std::string_view name);
// Each name that some code uses, once, in the order written.
std::vector<Column> columns_in(const Cell* code);

// Makes fields into values. One that has come lately is shared, and not made again.
class FieldMaker {
 public:
  explicit FieldMaker(bool shares) : recent_(shares ? strings_kept : 0) {}

  // Each takes over a value that is no longer needed, whose memory may do for the new one.
  Value make(std::string_view field, Owned old = nil, bool keeps_spelling = false);
  Value make(const Column& column, RowReader& row, std::int64_t row_number, Owned old = nil);

 private:
  static constexpr std::size_t strings_kept = 4096;

  static constexpr std::size_t decimals_kept = std::size_t{1} << 16U;

  // The units, places and length of a numeral tell its spelling, but for the sign of a zero.
  struct KnownDecimal {
    std::int64_t key = 0;
    Owned label;
  };

  Value make_decimal(std::string_view field, Fixed number);
  Value make_text(std::string_view field, Owned old);

  std::vector<Owned> recent_;
  std::vector<KnownDecimal> decimals_;  // empty until there have been enough to pay for it
  std::size_t decimals_made_ = 0;
};

}  // namespace sild
