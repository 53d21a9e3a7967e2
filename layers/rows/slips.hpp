// Stops a run where a row may not have been cut into the fields that were meant.
#pragma once

#include "rows/expression.hpp"
#include "rows/header.hpp"

namespace sild {

// What an expression needs of a row.
struct Needs {
  Needs(const Cell* code, const std::vector<Column>& columns);

  bool cuts = false;
  bool counts = false;  // it uses NF, and so has its own way with rows of another width
  bool has_names = false;
  Texts texts;
};

// One for each input.
class Slips {
 public:
  explicit Slips(const Header& header) : header_(header) {}

  // Where a row can be meant in only one way, that is how it is cut.
  void mend(RowReader& row) const {
    if (row.is_guessed() && !header_.titles.empty()) mend_guess(row);
  }
  // Of a row that these columns are about to be taken from.
  void check(RowReader& row, const std::vector<Column>& columns, const Needs& needs) {
    const bool is_safe = row.format().has_blanks() && !needs.has_names;
    if (needs.cuts && !is_safe) check_cuts(row, columns, needs);
  }
  // Counts a row for or against a separator that was guessed. The verdict comes at the end.
  void tally(RowReader& row);
  void check_tally(const std::vector<Column*>& columns) const;

 private:
  void mend_guess(RowReader& row) const;
  void check_cuts(RowReader& row, const std::vector<Column>& columns, const Needs& needs);
  void check_guess(RowReader& row) const;
  void check_quotes(RowReader& row, const std::vector<Column>& columns, Texts texts);
  void check_alignment(RowReader& row, const std::vector<Column>& columns) const;

  const Header& header_;
  std::size_t rows_cut_ = 0;
  std::size_t rows_whole_ = 0;
  std::optional<Excerpt> first_cut_row_;
  std::size_t first_width_ = 0;
  char separator_ = 0;
  bool has_warned_ = false;
};

}  // namespace sild
