// Most expressions for rows are one call on fields and literals, as (> $2 900) and (list $2 $1)
// are. Starting the compiled code would take longer than such a call does, so it is made directly.
#pragma once

#include "rows/columns.hpp"

namespace sild {

class Shortcut {
 public:
  // Gives nothing if the expression is of any other shape.
  static std::optional<Shortcut> to(const Cell* expression, const std::vector<Column>& columns);

  // Whether its names still mean what they did, and nobody is watching.
  bool is_open() const;
  bool is_list() const { return function_ == nullptr; }
  // Each takes a value for each column. The first lends the call's operands.
  Values operands(std::span<const Owned> fields) {
    for (const auto& [operand, column] : columns_) operands_[operand] = fields[column];
    return operands_;
  }
  Value call(std::span<const Owned> fields);

 private:
  const Cell* form_ = nullptr;
  Value meaning_ = nil;                // the operator's global value
  const Builtin* function_ = nullptr;  // null for `list`
  std::vector<Value> operands_;
  std::vector<std::pair<std::size_t, std::size_t>> columns_;  // each operand that is one, and which
};

}  // namespace sild
