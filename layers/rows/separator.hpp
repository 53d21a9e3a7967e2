// Finding the separator of a CSV file.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace sild {

// The commas, semicolons and tabs of a line that may be separators, the likeliest first.
std::string separators_in(std::string_view line);
// Whether each comma of a line may be a decimal point, or is one that prose would have.
bool has_only_weak_commas(std::string_view line);

// A single column shows no separator, so a semicolon inside its fields would be taken for one. If
// most rows have none, the reader can see that and warns. Otherwise only the writer can know.
struct SeparatorTally {
  std::size_t rows_with = 0;
  std::size_t rows_without = 0;

  void add(bool has_separator) { ++(has_separator ? rows_with : rows_without); }
  bool looks_like_one_column() const { return rows_with > 0 && rows_without > rows_with; }
};

}  // namespace sild
