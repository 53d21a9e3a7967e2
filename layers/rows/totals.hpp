// Under -a, rows that will only be summed need not be kept: one row of totals for each key does as
// well. The first row that is not a plain case ends this, and the rest are kept as they come.
#pragma once

#include <deque>
#include <unordered_map>

#include "numbers/fixed.hpp"
#include "rows/columns.hpp"

namespace sild {

class Totals {
 public:
  Totals() = default;
  Totals(const Cell* expression, const std::vector<Column>& columns);

  // Says whether the row has been taken in.
  bool add(RowReader& row, FieldMaker& fields);
  // Hands over the totals, as the first entries of the columns. After that, it takes no more.
  void end(std::vector<ListBuilder>& columns);

  // So many rows have become so many entries.
  std::int64_t rows() const { return rows_; }
  std::int64_t entries() const { return entries_; }

 private:
  struct Group {
    std::string spelling;
    Owned key;
    std::vector<Fixed> sums;
  };

  Group* group_for(RowReader& row, FieldMaker& fields);

  const std::vector<Column>* columns_ = nullptr;  // while rows are being taken
  const Column* key_ = nullptr;
  std::vector<std::size_t> summed_;  // among the columns
  std::vector<Fixed> numbers_;       // of the present row
  std::deque<Group> groups_;
  std::unordered_map<std::string_view, Group*> by_spelling_;
  std::int64_t rows_ = 0;
  std::int64_t entries_ = 0;
};

}  // namespace sild
