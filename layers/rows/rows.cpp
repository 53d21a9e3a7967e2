#include "rows/rows.hpp"

#include <algorithm>
#include <unordered_map>

#include "compiler/compiler.hpp"
#include "input/foreign.hpp"
#include "library/core.hpp"
#include "rows/advice.hpp"
#include "rows/separator.hpp"

namespace sild {
namespace {

const RowProcedure* calling = nullptr;

Value apply_to_row(Cell* /*none*/, Frame& frame) {
  Operands operands;
  for (std::size_t i = 0; i < calling->operands.size(); ++i) {
    const Value value = calling->operands[i];
    calling->globals.empty() ? operands.add(retain(value))
                             : define_global(calling->globals[i], value);
  }
  return hook::call(retain(calling->procedure), operands.values(), frame);
}

// Finding a local name takes a step for each of the others. So where there are hundreds, each gets
// a private label in its place, which is bound globally.
std::vector<Owned> make_names_global(const Cell* code, const std::vector<Column>& columns) {
  std::vector<Owned> labels;
  std::unordered_map<std::string_view, Value> by_name;
  for (const Column& column : columns)
    by_name[column.name] = labels.emplace_back(make_private_label(column.name));
  for (const auto& [use, is_evaluated] : uses_of_columns(code)) {
    if (!is_evaluated) continue;
    const Owned old = use->value();
    const_cast<Cell*>(use)->word = retain(by_name.at(old.text())).word;  // it has not run yet
  }
  return labels;
}

}  // namespace

RowProcedure::RowProcedure(std::string_view option, Value body)
    : expression(body.cell()),
      columns(columns_in(body.cell())),
      needs(expression, columns),
      caller(std::make_unique<Builtin>(Builtin{option, 0, 0, nullptr, apply_to_row})) {
  ListBuilder names;
  constexpr std::size_t most_parameters = 200;
  if (columns.size() > most_parameters) {
    globals = make_names_global(expression, columns);
  } else {
    for (const Column& column : columns) names.add(make_label(column.name));
  }
  operands.resize(columns.size());
  const Owned code = make_cell(names.take(), retain(body), heads_row_code);
  procedure = make_procedure(code.cell(), nullptr);
  call = make_cell(make_cell(pointing(Type::Builtin, caller.get()), nil, body.cell()->place), nil);
}

Rows::Rows(RowJob job, std::function<Value(Cell*)> evaluate)
    : job_(std::move(job)),
      evaluate_(std::move(evaluate)),
      format_(job_.format),
      shared_fields_(job_.all.has_value()) {
  const auto add_columns = [&](RowProcedure& procedure) {
    for (Column& column : procedure.columns) {
      columns_.push_back(&column);
      job_.has_header = job_.has_header || column.kind == Column::Named;
      skips_blanks_ = skips_blanks_ || column.is_field();
      cuts_csv_ = cuts_csv_ || (column.needs_cuts() && job_.format.is_csv);
    }
  };
  for (RowProcedure& test : job_.tests) add_columns(test);
  const std::ptrdiff_t tested = std::ssize(columns_);
  if (job_.each) add_columns(*job_.each);
  if (job_.all) add_columns(*job_.all);
  if (job_.all) plan_gathering();
  writer_.has_whole_rows =
      std::any_of(columns_.begin() + tested, columns_.end(),
                  [](const Column* column) { return column->kind == Column::Text; });
  writer_.warn = [this](std::string_view message) {
    if (show_warning) show_warning(row_of(nil).value_or(Excerpt{files_.back(), {}, ""}), message);
  };
}

// Takes the header, if there is one, and notes the field numbers that some row has yet to reach.
void Rows::start_file(RowReader& rows) {
  if (rows_ == 0 && !job_.has_header) job_.has_header = names_a_column_by_digits(rows, columns_);
  counts_blanks_ = !job_.has_header && !job_.format.is_csv;
  skips_blanks_ = skips_blanks_ || !counts_blanks_;
  is_first_of_file_ = true;
  slips_.emplace(header_);
  if (job_.has_header) take_header(rows);
  for (Column* column : columns_) {
    for (Notation& notation : column->notations) notation.start_file();
    const bool counts =
        rows_ == 0 && column->kind == Column::Numbered && column->index >= header_.titles.size();
    if (counts) wanted_width_ = std::max(wanted_width_, column->index + 1);
  }
  if (job_.all) watch_for_totals(rows);
}

void Rows::read(Input& input) {
  RowReader rows(input, job_.format);
  files_.push_back(input.name());
  start_file(rows);
  while (rows.next()) {
    if (skips_blanks_ && rows.is_blank() &&
        (header_.titles.size() > 1 || !rows.is_lone_empty_field())) {
      rows_ += counts_blanks_ ? 1 : 0;
    } else if (header_.titles.empty() || !is_header_again(rows)) {
      if (!rows.is_settled() && !rows.format().separator.empty()) rows.settle_separator();
      if (!output_) start_output(rows);
      take_row(rows);
      is_first_of_file_ = false;
    }
    if (cuts_csv_) slips_->tally(rows);  // last, for by now the row has usually been cut
  }
  slips_->check_tally(columns_);
  if (totals_) totals_->finish();
  if (!is_first_of_file_) format_ = rows.format();
}

// With -w alone the header is printed too, so that the output is still a table.
void Rows::take_header(RowReader& rows) {
  Header header = read_header(rows, columns_);
  if (header.titles.empty()) return;
  if (cuts_csv_) slips_->tally(rows);
  const Fields before = std::exchange(header_, std::move(header)).titles;
  if (header_.titles == before) return;
  if (!before.empty()) check_order(rows, before, header_.titles, columns_);
  if (!output_) start_output(rows);
  if (job_.each || job_.all || !job_.prints) return;
  if (!before.empty() && show_warning)
    show_warning(rows.excerpt(), "this header differs from the one before, so it is printed too");
  pass_on(rows);
}

void Rows::start_output(const RowReader& rows) {
  output_ = Format{job_.output_separator.value_or(rows.format().separator), job_.format.is_csv};
  owes_sep_line_ = rows.has_sep_line() && !job_.output_separator;
  writer_.owes_sep_line =
      owes_sep_line_ && (job_.each || job_.all) && separators_in(output_->separator).empty();
  print_titles();
}

void Rows::print_titles() {
  if (!job_.titled || !job_.prints) return;
  const RowProcedure& procedure = job_.each ? *job_.each : job_.all.value();
  std::unordered_map<std::string_view, const Column*> by_name;
  for (const Column& column : procedure.columns) by_name.emplace(column.name, &column);
  Fields titles;
  for (const Cell* operand : *job_.titled) {
    const std::string written = brief(operand->value(), 1000);
    const Column* column = by_name.contains(written) ? by_name[written] : nullptr;
    const bool is_known = column != nullptr && !header_.titles.empty();
    if (is_known && column->kind == Column::All) {
      titles.insert(titles.end(), header_.titles.begin(), header_.titles.end());
    } else if (is_known && column->is_field() && column->index < header_.titles.size()) {
      titles.emplace_back(trim(column->kind == Column::Last ? header_.titles.back()
                                                            : header_.titles[column->index]));
    } else {
      titles.push_back(written);
    }
  }
  writer_.write_header(titles, output_.value_or(job_.format));
}

// A row goes on as it was written, unless that was with another separator.
void Rows::pass_on(RowReader& row) {
  const Format& output = *output_;
  if (std::exchange(owes_sep_line_, false) &&
      !separators_in(row.text()).starts_with(output.separator))
    writer_.write("sep=" + output.separator);
  const bool is_same =
      row.format().separator == output.separator || (output.is_csv && output.separator.empty());
  const bool is_new_first = kept_ == 1 && rows_ > 1 && !job_.has_header && row.is_guessed();
  if (is_new_first && is_same && row.reaches(2)) writer_.check_first_row(row.text(), row.format());
  is_same ? writer_.write(row.text())
          : writer_.write(Fields(row.fields().begin(), row.fields().end()), output);
}

void Rows::note_width(RowReader& row) {
  if (row.reaches(wanted_width_)) {
    wanted_width_ = 0;
  } else if (row.fields().size() > widest_) {
    widest_ = row.fields().size();
    widest_row_ = row.excerpt();
  }
}

// A short row has empty fields. But if every row is short, they may have been cut wrongly.
void Rows::check_widths() const {
  if (wanted_width_ == 0 || !widest_row_) return;
  const std::string& text = widest_row_->text;
  const std::string cause = about_unreached(text.substr(0, text.find('\n')), format_);
  const std::string message = "no row has a $" + std::to_string(wanted_width_) +
                              "; this one is the widest, with " + std::to_string(widest_) +
                              (widest_ == 1 ? " field" : " fields");
  if (!cause.empty()) refuse_row(*widest_row_, message, cause);
  if (show_warning) show_warning(*widest_row_, message);
}

bool Rows::is_header_again(RowReader& row) {
  const std::size_t width = header_.titles.size();
  slips_->mend(row);
  if (width == 1 && is_first_of_file_) starts_with_number_ = Amount::parse(row.text()).has_value();
  if (!header_.is_repeated_by(row)) return false;
  if (width > 1 || starts_with_number_) return true;
  row.refuse("this row may be the header again, or a value that is spelt as it is",
             "name each file to sild, in place of joining them with cat; or drop the header with "
             "tail -n +2, and use $1");
}

void Rows::take_row(RowReader& row) {
  ++rows_;
  if (is_first_of_file_ || !row.is_settled())
    row_context.has_semicolons = row.format().separator == ";";
  if (wanted_width_ != 0) note_width(row);
  std::size_t columns_done = 0;
  for (RowProcedure& test : job_.tests) {
    columns_done += test.columns.size();
    const bool holds = is_true(temporary(call_on(test, row)));
    if (first_odd_row_) check_letters();
    if (!holds) return leave_out(row, columns_done);
  }
  ++kept_;
  if (job_.all) return keep(row);
  if (job_.each) return print_each(row);
  if (job_.prints) pass_on(row);
}

// A list that would only be printed need not be made.
void Rows::print_each(RowReader& row) try {
  RowProcedure& each = *job_.each;
  const bool is_list = each.shortcut && each.shortcut->is_list() && each.shortcut->is_open() &&
                       !each.operands.empty();
  const Owned value = is_list ? (make_operands(each, row), Owned()) : call_on(each, row);
  if (first_odd_row_) check_letters();
  last_was_true_ = is_list || is_true(value);
  if (!job_.prints) return;
  if (output_->separator.empty() && output_->is_csv) output_ = row.format();
  row_ = &row;
  is_list ? writer_.write(each.shortcut->operands(each.operands), *output_)
          : writer_.write(value, *output_);
  row_ = nullptr;
} catch (Error& error) {
  if (error.place == nowhere && !error.excerpt) error.place = job_.each->expression->place;
  if (!error.data && !error.excerpt) error.data = row.excerpt();
  throw;
}

// The columns that have not seen this row can still learn from it.
void Rows::leave_out(RowReader& row, std::size_t columns_done) {
  for (Column* column : std::span(columns_).subspan(columns_done)) {
    Notation& notation = column->notations[0];
    if (column->is_field() && !notation.is_settled()) notation.overhear(column->text_in(row));
  }
  if (totals_) totals_->take(row, /*is_kept=*/false);
}

void Rows::note_letters_of(RowProcedure& procedure, RowReader& row) {
  for (Column& column : procedure.columns) {
    if (column.kind == Column::Count || column.kind == Column::RowNumber) continue;
    const Letters before = row_context.of_rows;
    column.letters.add(column.text_in(row));
    row_context.of_rows.has_utf8 |= column.letters.has_utf8;
    row_context.of_rows.has_stray_bytes |= column.letters.has_stray_bytes;
    if (before.has_stray_bytes != row_context.of_rows.has_stray_bytes ||
        (!first_odd_row_ && column.letters.has_utf8))
      first_odd_row_ = row.excerpt();
    const bool is_compared = job_.all && &procedure == &*job_.all && column.is_field();
    if (is_compared && column.letters.clashes_with(column.letters)) {
      row.refuse(
          column.name +
              " has UTF-8 in some rows and other bytes in others, so they cannot be compared",
          "--encoding names one encoding for all the files; if they differ, convert some with "
          "iconv");
    }
  }
}

// After it has run, for it may have read more text of its own.
void Rows::check_letters() const {
  if (!row_context.of_rows.clashes_with(row_context.of_program) || !first_odd_row_) return;
  if (row_context.of_rows.has_stray_bytes)
    refuse_row(*first_odd_row_, "this is not UTF-8, so its letters cannot match yours",
               std::string(name_the_encoding));
  refuse_row(
      *first_odd_row_, "this is UTF-8, but the program has read text that is not",
      "--encoding names one encoding for all the files; if they differ, convert some with iconv");
}

Owned Rows::call(RowProcedure& procedure) {
  calling = &procedure;
  if (!is_ready(procedure.procedure, procedure.operands.size()))
    return evaluate_(procedure.call.cell());
  if (!std::exchange(procedure.is_hot, true))
    procedure.shortcut = Shortcut::to(procedure.expression, procedure.columns);
  return checked(
      run_ready(procedure.procedure, procedure.operands, procedure.call.cell()->value().cell()));
}

void Rows::make_operands(RowProcedure& procedure, RowReader& row) {
  look_over(procedure, row);
  Owned* operand = procedure.operands.data();
  for (Column& column : procedure.columns) *operand++ = fields_.make(column, row, rows_);
}

Owned Rows::call_on(RowProcedure& procedure, RowReader& row) try {
  make_operands(procedure, row);
  row_ = &row;
  const bool has_shortcut = procedure.shortcut && procedure.shortcut->is_open();
  Owned value =
      has_shortcut ? Owned(procedure.shortcut->call(procedure.operands)) : call(procedure);
  row_ = nullptr;
  return value;
} catch (Error& error) {
  if (std::exchange(row_, nullptr) != nullptr) blame_row(error, procedure, row);
  throw;
}

void Rows::blame_row(Error& error, const RowProcedure& procedure, RowReader& row) const {
  error.data = row.excerpt();
  if (procedure.columns.empty() && error.kind == Kind::Arity)
    error.hint = "in \"double quotes\", the shell takes each $1 for its own; use 'single' ones";
  for (const std::size_t i : suspects(procedure.expression, procedure.columns, error.place)) {
    const std::optional<Value> value = find_culprit(procedure.operands[i], error.culprit);
    if (value && error.hint.empty()) {
      const Column& column = procedure.columns[i];
      const bool is_top = is_first_of_file_ && !job_.has_header;
      const std::vector<Glimpse> next = is_top ? row.rows_ahead(1, false) : std::vector<Glimpse>();
      const std::size_t index =
          column.kind == Column::Last ? row.fields().size() - 1 : column.index;
      const bool may_be_header =
          !next.empty() && index < next[0].fields.size() && Amount::parse(next[0].fields[index]);
      error.hint =
          advise({column.name, *value, std::string(row.text()), may_be_header}, row.format());
    }
  }
}

}  // namespace sild
