// Under -a, a column need not be kept for a call such as (max $2) or (by mean $1 $2). The call is
// worked out as the rows go by, and at the end its answer takes its place in the expression.
#pragma once

#include <deque>

#include "library/numbering.hpp"
#include "numbers/arithmetic.hpp"
#include "rows/columns.hpp"

namespace sild {

class Summary {
 public:
  enum Kind { Sum, Mean, Max, Min, Length, Unique };

  // The uses are cells of the call. Either may be null, if the call has no such operand.
  Summary(const Cell* its_call, Kind kind, const Cell* its_key_use, const Cell* its_value_use)
      : call(its_call), key_use(its_key_use), value_use(its_value_use), kind_(kind) {}

  bool needs_values() const { return kind_ < Length; }
  // `x` is the row's value, if one is needed. An error is put aside, for the call may never be
  // made. Says whether there was one.
  bool add(RowReader& row, FieldMaker& fields, Value x);
  Value answer();

  const Cell* call;
  const Cell* key_use;
  const Cell* value_use;
  Column* key = nullptr;
  std::size_t column = 0;  // of the values

 private:
  struct Group {
    Owned spelling;
    Owned key;
    std::int64_t count = 0;
    RunningSum total{};
    Owned best{};
  };

  Group& group_for(RowReader& row, FieldMaker& fields);
  Value answer_for(const Group& group) const;

  Kind kind_;
  Group all_;
  Numbering numbers_;
  std::deque<Group> groups_;
  std::optional<Error> failure_;
};

// The calls in an expression that are sure to mean what they seem to.
std::vector<Summary> summaries_in(const Cell* expression, std::vector<Column>& columns);
// Makes each call give its summary's answer. The forms that it gives must outlive the summaries.
std::vector<Owned> put_in_place(std::vector<Summary>& summaries);

}  // namespace sild
