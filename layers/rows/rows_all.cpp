// The part of Rows that serves -a: it keeps the columns, and finds the line that a value came from.
#include <algorithm>
#include <iterator>

#include "library/keys.hpp"
#include "numbers/amounts.hpp"
#include "numbers/decimal.hpp"
#include "rows/advice.hpp"
#include "rows/expression.hpp"
#include "rows/header.hpp"
#include "rows/rows.hpp"
#include "runtime/text.hpp"

namespace sild {

// "Total Wine" may be a shop, so such words count only in a row that has a number to be added.
void Rows::warn_if_total(RowReader& row) const {
  if (!row.is_due(RowReader::Warning::Total)) return;
  const std::vector<Column>& columns = job_.all->columns;
  const bool has_amount = std::any_of(columns.begin(), columns.end(), [&](const Column& column) {
    if (!column.is_field() || row.fields().empty()) return column.kind == Column::All;
    const std::string_view field =
        column.kind == Column::Last ? row.fields().back() : row.field(column.index);
    return (Decimal::parse(trim(field)) || !decimal_options_for(field).empty()) &&
           may_be_amount(job_.all->expression, column);
  });
  for (const std::string_view field : row.fields()) {
    const TotalWord word = total_word_in(field);
    if (word == TotalWord::None || !(has_amount || (word == TotalWord::Alone && job_.has_header)))
      continue;
    return row.warn(
        RowReader::Warning::Total,
        "this row looks like a total, and is counted with the others; -w can leave it out");
  }
}

void Rows::keep(RowReader& row) {
  if (row.may_say_total()) warn_if_total(row);
  const auto is_count = [](const Column& column) { return column.kind == Column::RowNumber; };
  if (std::all_of(job_.all->columns.begin(), job_.all->columns.end(), is_count)) return;
  if (kept_ == 1) first_row_ = row.text();
  const bool follows =
      !stretches_.empty() && stretches_.back().file == files_.size() - 1 &&
      stretches_.back().line + static_cast<std::size_t>(kept_ - stretches_.back().first_row) ==
          row.line();
  if (!follows) stretches_.push_back({kept_, row.line(), files_.size() - 1});
  try {
    if (totals_.add(row, shared_fields_)) return;
    totals_.end(lists_);
    for (std::size_t i = 0; i < lists_.size(); ++i) {
      const Column& column = job_.all->columns[i];
      if (!is_count(column)) lists_[i].add(shared_fields_.make(column, row, rows_));
    }
  } catch (Error& error) {
    error.data = row.excerpt();
    throw;
  }
}

bool Rows::finish() {
  if (job_.has_header && header_.empty()) refuse_empty_input(columns_);
  if (!output_) print_titles();
  warn_if_unreached();
  const Format output = output_.value_or(
      Format{job_.output_separator.value_or(job_.format.separator), job_.format.is_csv});
  if (job_.all) {
    totals_.end(lists_);
    for (std::size_t i = 0; i < lists_.size(); ++i) {
      const bool is_count = job_.all->columns[i].kind == Column::RowNumber;
      job_.all->operands[i] = is_count ? integer(kept_) : lists_[i].take();
    }
    try {
      Owned value = call(*job_.all);
      if (is_table(value)) value = rows_of(value);
      last_was_true_ = is_true(value);
      if (job_.prints && !value.is_list()) writer_.write(value, output);
      for (const Cell* x = job_.prints && value.is_list() ? value.cell() : nullptr; x != nullptr;
           x = x->next) {
        writer_.write(x->value(), output);
      }
    } catch (Error& error) {
      blame_column(error);
      throw;
    }
  }
  writer_.finish();
  return job_.tests.empty() ? last_was_true_ : kept_ > 0;
}

// The first line that holds a value which prints so. Rows that became totals have none.
std::optional<Rows::Found> Rows::find_in_column(std::size_t column,
                                                const std::string& culprit) const {
  const Value values = job_.all->operands[column];
  std::int64_t row = totals_.rows() - totals_.entries() + 1;
  for (const Cell* x = values.is_list() ? values.cell() : nullptr; x != nullptr;
       x = x->next, ++row) {
    const std::optional<Value> value = find_culprit(x->value(), culprit);
    if (!value || row <= totals_.rows()) continue;
    const Stretch& stretch =
        *std::prev(std::partition_point(stretches_.begin(), stretches_.end(),
                                        [&](const Stretch& s) { return s.first_row <= row; }));
    const std::size_t line = stretch.line + static_cast<std::size_t>(row - stretch.first_row);
    return Found{
        *value,
        {files_[stretch.file], {line, 1}, ""},
        row == 1 && !job_.has_header && x->next != nullptr && x->next->type != Type::String};
  }
  return {};
}

void Rows::blame_column(Error& error) const {
  if (error.culprit.empty()) return;
  for (const std::size_t i : suspects(job_.all->expression, job_.all->columns, error.place)) {
    const Value column = job_.all->operands[i];
    const std::string& name = job_.all->columns[i].name;
    if (column.type == Type::List && brief(column) == error.culprit && error.hint.empty()) {
      error.hint =
          "under -a, " + name +
          " is the whole column; sum, map and by work on that, and -n takes a row at a time";
    }
    const std::optional<Found> found = find_in_column(i, error.culprit);
    if (!found) continue;
    error.data = found->where;
    if (error.hint.empty())
      error.hint =
          advise(error, {name, found->value, first_row_, found->may_be_header, true}, format_);
    return;
  }
}

std::optional<Excerpt> Rows::row_of(Value field) const {
  if (row_ != nullptr) return row_->excerpt();
  for (std::size_t i = 0; i < lists_.size() && is_true(field); ++i) {
    if (const std::optional<Found> found = find_in_column(i, brief(field))) return found->where;
  }
  return {};
}

}  // namespace sild
