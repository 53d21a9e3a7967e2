// The part of Rows that serves -a: it keeps the columns, and finds the line that a value came from.
#include <algorithm>
#include <iterator>
#include <unordered_set>

#include "library/keys.hpp"
#include "rows/advice.hpp"
#include "rows/rows.hpp"

namespace sild {

// A column is kept if the expression uses it other than in a summary.
void Rows::plan_gathering() {
  RowProcedure& all = job_.all.value();
  summaries_ = summaries_in(all.expression, all.columns);
  gathered_.resize(all.columns.size());
  std::unordered_set<const Cell*> summed;
  for (const Summary& summary : summaries_) {
    summed.insert({summary.key_use, summary.value_use});
    if (summary.needs_values()) gathered_[summary.column].is_made = true;
  }
  std::unordered_set<std::string_view> kept;
  for (const auto& [use, is_evaluated] : uses_of_columns(all.expression)) {
    if (!summed.contains(use)) kept.insert(use->value().text());
  }
  for (std::size_t i = 0; i < all.columns.size(); ++i) {
    if (all.columns[i].kind == Column::RowNumber || !kept.contains(all.columns[i].name)) continue;
    keeps_columns_ = gathered_[i].is_made = gathered_[i].is_kept = true;
  }
}

// Rows that are only counted have their last field watched, if they are those of a table.
void Rows::watch_for_totals(const RowReader& rows) {
  RowProcedure& all = job_.all.value();
  std::vector<const Column*> sorters(columns_.begin(), columns_.end() - std::ssize(all.columns));
  const Cell* by = operator_in(all.expression) == "by" ? form_of(all.expression) : nullptr;
  const std::string key = has_length(by, 3, 4) ? brief(by->next->next->value(), 1000) : "";
  for (const Column& column : all.columns) {
    if (column.name == key && column.is_field()) sorters.push_back(&column);
  }
  Totals& totals = totals_.emplace(header_, std::move(sorters));
  const std::unordered_set<std::string_view> amounts = possible_amounts(all.expression);
  for (std::size_t i = 0; i < all.columns.size(); ++i) {
    if (all.columns[i].is_field() && gathered_[i].is_made && amounts.contains(all.columns[i].name))
      totals.watch(all.columns[i], &all.operands[i]);
  }
  if (!totals.is_watching() && (job_.has_header || !rows.format().has_blanks()))
    totals.watch(last_column_, nullptr);
}

void Rows::note_suspect(std::size_t column, const RowReader& row) {
  const Value value = job_.all->operands[column];
  const Excerpt where{files_.back(), {row.line(), 1}, ""};
  gathered_[column].suspects.emplace_back(retain(value), Found{value, where, false});
}

void Rows::keep(RowReader& row) {
  RowProcedure& all = *job_.all;
  look_over(all, row);
  if (first_odd_row_) check_letters();
  if (kept_ == 1) first_row_ = row.text();
  try {
    for (std::size_t i = 0; i < gathered_.size(); ++i) {
      if (!gathered_[i].is_made) continue;
      all.operands[i] = shared_fields_.make(all.columns[i], row, rows_);
      auto& suspects = gathered_[i].suspects;
      const bool is_string = all.operands[i].type == Type::String;
      if (is_string && suspects.empty()) note_suspect(i, row);
      if (kept_ == 2 && !is_string && !suspects.empty())
        suspects[0].second.may_be_header = !job_.has_header;
      if (gathered_[i].is_kept) gathered_[i].list.add(retain(all.operands[i]));
    }
    for (Summary& summary : summaries_) {
      if (summary.add(row, shared_fields_, all.operands[summary.column]))
        note_suspect(summary.column, row);
    }
  } catch (Error& error) {
    error.data = row.excerpt();
    throw;
  }
  totals_->take(row, /*is_kept=*/true);
  if (!keeps_columns_) return;
  const bool follows =
      !stretches_.empty() && stretches_.back().file == files_.size() - 1 &&
      stretches_.back().line + static_cast<std::size_t>(kept_ - stretches_.back().first_row) ==
          row.line();
  if (!follows) stretches_.push_back({kept_, row.line(), files_.size() - 1});
}

bool Rows::finish() {
  if (job_.has_header && header_.titles.empty()) refuse_empty_input(columns_);
  if (!output_) print_titles();
  check_widths();
  if (job_.all) {
    answer_for_all(output_.value_or(
        Format{job_.output_separator.value_or(job_.format.separator), job_.format.is_csv}));
  }
  return job_.tests.empty() ? last_was_true_ : kept_ > 0;
}

void Rows::answer_for_all(const Format& output) try {
  RowProcedure& all = job_.all.value();
  for (std::size_t i = 0; i < gathered_.size(); ++i) {
    const bool is_count = all.columns[i].kind == Column::RowNumber;
    all.operands[i] = is_count ? integer(kept_) : gathered_[i].list.take();
  }
  summed_forms_ = put_in_place(summaries_);
  Owned value = call(all);
  check_letters();
  if (is_table(value)) value = rows_of(value);
  last_was_true_ = is_true(value);
  if (!job_.prints) return;
  if (!value.is_list()) return writer_.write(value, output);
  for (const Cell* x = value.cell(); x != nullptr; x = x->next) writer_.write(x->value(), output);
} catch (Error& error) {
  if (error.place == nowhere && !error.excerpt) error.place = job_.all->expression->place;
  blame_column(error);
  throw;
}

// The first line that holds a value which prints so.
std::optional<Rows::Found> Rows::find_in_column(std::size_t column,
                                                const std::string& culprit) const {
  for (const auto& [value, found] : gathered_[column].suspects) {
    if (brief(value) == culprit) return found;
  }
  const Value values = job_.all->operands[column];
  std::int64_t row = 1;
  for (const Cell* x = values.is_list() ? values.cell() : nullptr; x != nullptr;
       x = x->next, ++row) {
    const std::optional<Value> value = find_culprit(x->value(), culprit);
    if (!value) continue;
    const Stretch& stretch =
        *std::prev(std::partition_point(stretches_.begin(), stretches_.end(),
                                        [&](const Stretch& s) { return s.first_row <= row; }));
    const std::size_t line = stretch.line + static_cast<std::size_t>(row - stretch.first_row);
    return Found{*value, {files_[stretch.file], {line, 1}, ""}, false};
  }
  return {};
}

void Rows::blame_column(Error& error) const {
  if (error.culprit.empty()) return;
  std::vector<std::size_t> columns = suspects(job_.all->expression, job_.all->columns, error.place);
  for (const Summary& summary : summaries_) {
    if (form_of(summary.call)->place == error.place)
      columns.insert(columns.begin(), summary.column);
  }
  for (const std::size_t i : columns) {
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
      error.hint = advise({name, found->value, first_row_, found->may_be_header, true}, format_);
    return;
  }
}

std::optional<Excerpt> Rows::row_of(Value field) const {
  if (row_ != nullptr) return row_->excerpt();
  for (std::size_t i = 0; i < gathered_.size() && is_true(field); ++i) {
    if (const std::optional<Found> found = find_in_column(i, brief(field))) return found->where;
  }
  return {};
}

}  // namespace sild
