#include "rows/totals.hpp"

#include "numbers/arithmetic.hpp"
#include "rows/expression.hpp"
#include "runtime/text.hpp"

namespace sild {

Totals::Totals(const Cell* expression, const std::vector<Column>& columns) {
  const std::optional<std::string> key = key_of_sums(expression);
  if (!key) return;
  for (std::size_t i = 0; i < columns.size(); ++i) {
    if (columns[i].kind == Column::RowNumber) continue;
    if (columns[i].kind != Column::Numbered && columns[i].kind != Column::Named) return;
    columns[i].name == *key ? void(key_ = &columns[i]) : summed_.push_back(i);
  }
  numbers_.resize(summed_.size());
  columns_ = &columns;
}

// Keys are told apart by their spelling, so each must be spelt as its value is.
Totals::Group* Totals::group_for(RowReader& row, FieldMaker& fields) {
  constexpr std::size_t most_groups = 65'536;  // past which totals save little
  if (key_ == nullptr && !groups_.empty()) return &groups_.front();
  const std::string_view spelling = key_ != nullptr ? row.field(key_->index) : "";
  if (const auto known = by_spelling_.find(spelling); known != by_spelling_.end())
    return known->second;
  Owned key = key_ != nullptr ? fields.make(*key_, row, 0) : nil;
  std::string spare;
  if (groups_.size() == most_groups || (key_ != nullptr && text_of("by", key, spare) != spelling))
    return nullptr;
  Group& group = groups_.emplace_back(
      Group{std::string(spelling), std::move(key), std::vector<Fixed>(summed_.size())});
  return by_spelling_[group.spelling] = &group;
}

bool Totals::add(RowReader& row, FieldMaker& fields) {
  if (columns_ == nullptr) return false;
  for (std::size_t i = 0; i < summed_.size(); ++i) {
    const std::optional<Fixed> number = Fixed::parse(row.field((*columns_)[summed_[i]].index));
    if (!number) return false;
    numbers_[i] = *number;
  }
  Group* group = group_for(row, fields);
  if (group == nullptr) return false;
  for (std::size_t i = 0; i < summed_.size(); ++i) {
    if (!numbers_[i].add(group->sums[i])) return false;
  }
  group->sums.swap(numbers_);
  ++rows_;
  return true;
}

void Totals::end(std::vector<ListBuilder>& columns) {
  if (columns_ == nullptr) return;
  const Column* const first = std::exchange(columns_, nullptr)->data();
  for (Group& group : groups_) {
    if (key_ != nullptr) columns[static_cast<std::size_t>(key_ - first)].add(group.key.take());
    for (std::size_t i = 0; i < summed_.size(); ++i) columns[summed_[i]].add(group.sums[i].value());
    ++entries_;
  }
  by_spelling_.clear();
  groups_.clear();
}

}  // namespace sild
