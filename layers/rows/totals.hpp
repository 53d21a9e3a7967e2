// Stops -a where it would count a row of totals along with its own parts.
#pragma once

#include "rows/header.hpp"

namespace sild {

// One for each input.
class Totals {
 public:
  // `sorters` are the columns that -w reads, or that keep the rows apart: a label in one of those
  // has been seen to.
  Totals(const Header& header, std::vector<const Column*> sorters)
      : header_(header), sorters_(std::move(sorters)) {}

  // Looks for totals in a column. Where a row is kept, `made` holds its field, unless it is null.
  void watch(const Column& column, const Value* made);
  bool is_watching() const { return !watched_.empty(); }

  void take(RowReader& row, bool is_kept);
  void finish() const;

 private:
  struct Row {
    Fields fields;
    Excerpt where;
    bool is_kept;
    bool has_three_digits;
  };

  // Of the numbers in a column so far. Totals are often rounded, so a double is close enough.
  struct Sum {
    double total = 0;
    double first = 0;
    std::int64_t count = 0;
    std::vector<Row> first_rows{};  // two at most
    std::optional<Row> last_row{};  // if it is the sum of the others
  };

  struct Watched {
    const Column* column;
    const Value* made;
    Notation notation{};
    Sum of_all{};
    Sum of_kept{};
  };

  void add(Sum& sum, double x, RowReader& row, const Column& column, bool is_kept);
  [[gnu::cold]] void look_closely(Sum& sum, double x, RowReader& reader, const Column& column,
                                  bool is_kept);
  void look_for_word(RowReader& row, bool has_number);
  void check(const Row& row, std::size_t label, std::string_view what) const;
  void check_end(const Row& row, const Row& other) const;
  bool is_sorted_by(std::size_t index, std::size_t width) const;

  const Header& header_;
  std::vector<const Column*> sorters_;
  std::vector<Watched> watched_;
  std::int64_t kept_ = 0;
  std::int64_t named_totals_ = 0;  // among those
  std::optional<std::pair<Row, std::size_t>> first_named_;
};

}  // namespace sild
