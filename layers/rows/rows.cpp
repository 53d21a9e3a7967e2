#include "rows/rows.hpp"

#include <algorithm>
#include <unordered_map>

#include "compiler/compiler.hpp"
#include "input/foreign.hpp"
#include "library/core.hpp"
#include "numbers/amounts.hpp"
#include "numbers/decimal.hpp"
#include "rows/advice.hpp"
#include "rows/expression.hpp"
#include "rows/header.hpp"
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
    by_name[column.name] = labels.emplace_back(Owned(make_private_label(column.name)));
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
      caller(std::make_unique<Builtin>(Builtin{option, 0, 0, nullptr, apply_to_row})) {
  warn_of_labels(expression);
  ListBuilder names;
  constexpr std::size_t most_parameters = 200;
  if (columns.size() > most_parameters && decimal_mark == 0) {
    globals = make_names_global(expression, columns);
  } else {
    for (const Column& column : columns) names.add(make_label(column.name));
  }
  if (decimal_mark != 0) {
    for (Owned& name : set_text_uses_apart(body.cell(), columns)) names.add(name.take());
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
      const bool cuts = column.kind != Column::Text && column.kind != Column::RowNumber;
      cuts_csv_ = cuts_csv_ || (cuts && job_.format.is_csv);
    }
  };
  for (RowProcedure& test : job_.tests) add_columns(test);
  const std::ptrdiff_t tested = std::ssize(columns_);
  if (job_.each) add_columns(*job_.each);
  if (job_.all) add_columns(*job_.all);
  if (job_.all) lists_.resize(job_.all->columns.size());
  const bool may_total =
      watcher == nullptr && decimal_mark == 0 &&
      std::all_of(job_.tests.begin(), job_.tests.end(),
                  [](const RowProcedure& test) { return defines_nothing(test.expression); });
  if (job_.all && may_total) totals_ = Totals(job_.all->expression, job_.all->columns);
  // Whoever asks for an unusual separator knows that a reader has to be told of it.
  writer_.is_separator_named =
      !job_.format.separator.empty() ||
      (job_.output_separator && separators_in(*job_.output_separator) != *job_.output_separator);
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
  if (job_.has_header) take_header(rows);
  for (const Column* column : columns_) {
    const bool counts =
        rows_ == 0 && column->kind == Column::Numbered && column->index >= header_.size();
    if (counts) wanted_width_ = std::max(wanted_width_, column->index + 1);
  }
}

void Rows::read(Input& input) {
  RowReader rows(input, job_.format);
  files_.push_back(input.name());
  start_file(rows);
  while (rows.next()) {
    if (skips_blanks_ && rows.is_blank() && (header_.size() > 1 || !rows.is_lone_empty_field())) {
      rows_ += counts_blanks_ ? 1 : 0;
    } else {
      if (!rows.is_settled() && !rows.format().separator.empty()) rows.settle_separator();
      if (!output_) start_output(rows);
      take_row(rows);
      is_first_of_file_ = false;
    }
    if (cuts_csv_) rows.tally_separator();  // last, for by now the row has usually been cut
  }
  rows.warn_if_one_column();
  if (!is_first_of_file_) format_ = rows.format();
}

// With -w alone the header is printed too, so that the output is still a table.
void Rows::take_header(RowReader& rows) {
  Fields header = read_header(rows, columns_);
  if (header.empty()) return;
  if (cuts_csv_) rows.tally_separator();
  header_has_tabs_ = rows.text().find('\t') != std::string_view::npos;
  if (header == header_) return;
  const bool is_another = !header_.empty();
  if (is_another && (job_.each || job_.all)) check_order(rows, header_, header, columns_);
  header_ = std::move(header);
  if (!output_) start_output(rows);
  if (job_.each || job_.all || !job_.prints) return;
  if (is_another)
    rows.warn(RowReader::Warning::Header,
              "this header differs from the one before, so it is printed too");
  pass_on(rows);
}

void Rows::start_output(const RowReader& rows) {
  output_ = Format{job_.output_separator.value_or(rows.format().separator), job_.format.is_csv};
  owes_sep_line_ = rows.has_sep_line() && !job_.output_separator;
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
    const bool is_known = column != nullptr && !header_.empty();
    if (is_known && column->kind == Column::All) {
      titles.insert(titles.end(), header_.begin(), header_.end());
    } else if (is_known && column->is_field() && column->index < header_.size()) {
      titles.emplace_back(
          trim(column->kind == Column::Last ? header_.back() : header_[column->index]));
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
  const bool is_new_first = kept_ == 1 && rows_ > 1 && !job_.has_header && !row.has_sep_line();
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

void Rows::warn_if_unreached() const {
  if (wanted_width_ == 0 || !widest_row_ || !show_warning) return;
  const std::string& text = widest_row_->text;
  const std::string cause = about_unreached(text.substr(0, text.find('\n')), format_);
  show_warning(*widest_row_, "no row has a $" + std::to_string(wanted_width_) +
                                 ", so it is always \"\"; this one is the widest, with " +
                                 std::to_string(widest_) + (widest_ == 1 ? " field" : " fields") +
                                 (cause.empty() ? "" : "; " + cause));
}

void Rows::take_row(RowReader& row) {
  ++rows_;
  if (job_.has_header) check_width(row, header_, header_has_tabs_, is_first_of_file_);
  if (wanted_width_ != 0) note_width(row);
  for (RowProcedure& test : job_.tests) {
    if (!is_true(call_on(test, row))) return;
  }
  ++kept_;
  if (job_.all) return keep(row);
  if (job_.each) {
    const Owned value = call_on(*job_.each, row);
    last_was_true_ = is_true(value);
    row_ = &row;
    if (job_.prints)
      writer_.write(value, output_->separator.empty() && output_->is_csv ? *(output_ = row.format())
                                                                         : *output_);
    row_ = nullptr;
  } else if (job_.prints) {
    pass_on(row);
  }
}

Owned Rows::call(RowProcedure& procedure) {
  calling = &procedure;
  if (procedure.shortcut && procedure.shortcut->is_open())
    return procedure.shortcut->call(procedure.operands);
  if (!is_ready(procedure.procedure, procedure.operands.size()))
    return evaluate_(procedure.call.cell());
  if (!std::exchange(procedure.is_hot, true) && decimal_mark == 0)
    procedure.shortcut = Shortcut::to(procedure.expression, procedure.columns);
  return checked(
      run_ready(procedure.procedure, procedure.operands, procedure.call.cell()->value().cell()));
}

Owned Rows::call_on(RowProcedure& procedure, RowReader& row) try {
  row_ = &row;
  for (std::size_t i = 0; i < procedure.columns.size(); ++i) {
    procedure.operands[i] = fields_.make(procedure.columns[i], row, rows_);
  }
  Owned value = call(procedure);
  row_ = nullptr;
  return value;
} catch (Error& error) {
  row_ = nullptr;
  error.data = row.excerpt();
  if (procedure.columns.empty() && error.kind == Kind::Arity)
    error.hint = "in \"double quotes\", the shell takes each $1 for its own; use 'single' ones";
  for (const std::size_t i : suspects(procedure.expression, procedure.columns, error.place)) {
    const std::optional<Value> value = find_culprit(procedure.operands[i], error.culprit);
    if (value && error.hint.empty()) {
      const Column& column = procedure.columns[i];
      const bool is_top = is_first_of_file_ && !job_.has_header;
      const std::vector<Fields> next = is_top ? row.rows_ahead(1, false) : std::vector<Fields>();
      const std::size_t index =
          column.kind == Column::Last ? row.fields().size() - 1 : column.index;
      const bool may_be_header =
          !next.empty() && index < next[0].size() && Decimal::parse(trim(next[0][index]));
      error.hint = advise(error, {column.name, *value, std::string(row.text()), may_be_header},
                          row.format());
    }
  }
  throw;
}

}  // namespace sild
