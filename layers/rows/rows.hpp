// -w, -n and -a: expressions that are called on the rows of a table.
#pragma once

#include <memory>

#include "rows/columns.hpp"
#include "rows/shortcut.hpp"
#include "rows/slips.hpp"
#include "rows/summaries.hpp"
#include "rows/totals.hpp"
#include "rows/writer.hpp"

namespace sild {

// An expression, made into a procedure whose parameters are the names that it uses.
struct RowProcedure {
  // `body` is a list of the one expression, and `option` names the call in a trace.
  RowProcedure(std::string_view option, Value body);

  const Cell* expression;
  std::vector<Column> columns;
  Needs needs;
  Owned procedure;
  std::unique_ptr<Builtin> caller;
  Owned call;  // a form that applies the procedure to `operands`
  std::vector<Owned> operands;
  std::vector<Owned> globals;  // that take the place of the parameters, if those are very many
  std::optional<Shortcut> shortcut;
  bool is_hot = false;
};

struct RowJob {
  Format format;
  bool has_header = false;
  bool prints = true;
  std::optional<std::string> output_separator{};
  std::optional<std::vector<const Cell*>> titled{};  // the operands that --print-header names
  std::vector<RowProcedure> tests{};
  std::optional<RowProcedure> each{};
  std::optional<RowProcedure> all{};
};

// An Error that is thrown here has the place in the data, and a hint at the likely cause.
class Rows {
 public:
  // `evaluate` runs a form at the top level, and throws its error.
  Rows(RowJob job, std::function<Value(Cell*)> evaluate);

  void read(Input& input);
  // Runs -a, and gives the verdict for --test.
  bool finish();
  // The row that an expression is working on; or under -a, the first that holds this field.
  std::optional<Excerpt> row_of(Value field) const;

 private:
  // A run of kept rows that lie on one line after another.
  struct Stretch {
    std::int64_t first_row;
    std::size_t line;
    std::size_t file;
  };

  // A value of a column, under -a.
  struct Found {
    Value value;
    Excerpt where;
    bool may_be_header;
  };

  // What -a does with a column.
  struct Gathered {
    bool is_made = false;
    bool is_kept = false;
    ListBuilder list{};
    // Where it is not kept: its first text, and each value that a summary has failed on.
    std::vector<std::pair<Owned, Found>> suspects{};
  };

  void start_file(RowReader& rows);
  void take_header(RowReader& rows);
  void start_output(const RowReader& rows);
  void print_titles();
  void pass_on(RowReader& row);
  void note_width(RowReader& row);
  void check_widths() const;
  bool is_header_again(RowReader& row);
  void take_row(RowReader& row);
  void leave_out(RowReader& row, std::size_t columns_done);
  void print_each(RowReader& row);
  // Before an expression is given the fields of a row.
  void look_over(RowProcedure& procedure, RowReader& row) {
    slips_->check(row, procedure.columns, procedure.needs);
    if (row.may_have_odd_bytes()) note_letters_of(procedure, row);
  }
  void note_letters_of(RowProcedure& procedure, RowReader& row);
  void check_letters() const;
  Owned call(RowProcedure& procedure);
  void make_operands(RowProcedure& procedure, RowReader& row);
  Owned call_on(RowProcedure& procedure, RowReader& row);
  void blame_row(Error& error, const RowProcedure& procedure, RowReader& row) const;

  // rows_all.cpp has these.
  void plan_gathering();
  void watch_for_totals(const RowReader& rows);
  void keep(RowReader& row);
  void note_suspect(std::size_t column, const RowReader& row);
  void answer_for_all(const Format& output);
  void blame_column(Error& error) const;
  std::optional<Found> find_in_column(std::size_t column, const std::string& culprit) const;

  RowJob job_;
  std::function<Value(Cell*)> evaluate_;
  std::vector<Column*> columns_;
  FieldMaker fields_{/*shares=*/false};
  RowWriter writer_;
  bool cuts_csv_ = false;  // under --csv, some name stands for fields or for their count
  bool skips_blanks_ = false;
  bool counts_blanks_ = true;
  bool keeps_columns_ = false;

  bool owes_sep_line_ = false;
  bool is_first_of_file_ = true;
  bool starts_with_number_ = false;
  bool last_was_true_ = true;
  RowReader* row_ = nullptr;
  Format format_;  // of the latest file, with the separator that it was found to have
  std::optional<Format> output_;
  Header header_;
  std::optional<Slips> slips_;
  // The first with a stray byte in a field that is used; or else with any letter beyond ASCII.
  std::optional<Excerpt> first_odd_row_;
  std::size_t wanted_width_ = 0;  // until some row has it
  std::size_t widest_ = 0;
  std::optional<Excerpt> widest_row_;
  std::int64_t rows_ = 0;
  std::int64_t kept_ = 0;

  // For -a.
  FieldMaker shared_fields_;
  std::vector<Gathered> gathered_;
  std::vector<Owned> summed_forms_;
  std::vector<Summary> summaries_;
  std::optional<Totals> totals_;
  Column last_column_{"$NF", Column::Last};
  std::vector<std::string> files_;
  std::vector<Stretch> stretches_;
  std::string first_row_;
};

}  // namespace sild
