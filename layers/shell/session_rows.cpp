// The part of a session that serves -w, -n and -a.
#include <new>

#include "rows/expression.hpp"
#include "runtime/fields.hpp"
#include "shell/session.hpp"

namespace sild {

RowProcedure Session::read_row_procedure(std::string_view option, const std::string& text) {
  Input input("<" + std::string(option) + ">", text);
  if (page_) input.copy = page_->add_source(input.name(), sources_.next_place());
  const Place start = sources_.next_place();
  Owned form;
  try {
    form = sources_.read_form(input);
  } catch (Error& error) {
    if (!error.excerpt) error.excerpt = input.excerpt(0);
    throw;
  }
  if (!is_true(form))
    give_up(2, std::string(option) + " needs an expression",
            "Put it in 'single quotes', or the shell takes each $1 for its own.");
  if (const std::optional<Slip> slip = find_computed_field(text)) {
    Error error(Kind::Syntax, "nothing can follow $ but a name or a number", slip->advice);
    error.excerpt = Excerpt{input.name(), {}, text, slip->at};
    if (form.cell()->type != Type::List) throw std::move(error);
    if (options_.warnings) warn(*error.excerpt, "this $ stands alone; " + slip->advice);
  }
  if (skip_blanks(input)) {
    const bool is_close = input.ahead().starts_with(')');
    Error error(
        Kind::Syntax, is_close ? "unexpected )" : std::string(option) + " takes one expression",
        is_close
            ? "there is no ( for it to close"
            : "the operator comes first, in parentheses: (> $3 20), or (list $1 $2) for a row");
    error.excerpt = input.excerpt(input.offset());
    throw std::move(error);
  }
  return {option, temporary(make_cell(retain(form.cell()->value()), nil, start))};
}

RowJob Session::read_row_job(const RowOptions& options) {
  RowJob job{options.format, options.has_header, options_.echo.value_or(true),
             options.output_separator};
  for (const std::string& test : options.tests) job.tests.push_back(read_row_procedure("-w", test));
  if (options.each) job.each = read_row_procedure("-n", *options.each);
  if (options.all) job.all = read_row_procedure("-a", *options.all);
  if (options.prints_header && (job.each || job.all)) {
    job.titled = operands_of_row((job.each ? job.each : job.all)->expression, !job.each);
    if (!job.titled)
      give_up(2, "--print-header cannot tell the columns from this expression",
              job.each ? "Write it as (list x y...)."
                       : "Write it as (by f keys values), or as (list (list x y...)).");
  }
  return job;
}

Value Session::evaluate_row(Cell* call) {
  if (!recorder_.is_on && !page_) return evaluate(call);
  views_.read(list(call));
  Owned value = evaluate(call);
  views_.released(false);
  return value.take();
}

bool Session::run_rows(const RowOptions& options) {
  Input taken("<stdin>", []() -> std::string {
    throw Error(Kind::Plain, "the input is being read as rows", "$0 is the row's text");
  });
  row_context.decimal_mark = options.decimal_mark;
  row_context.warn_of_digits = [this](std::string_view message, Value field) {
    const std::optional<Excerpt> row = rows_ ? rows_->row_of(field) : std::nullopt;
    if (options_.warnings) warn(row.value_or(sources_.locate(nowhere)), message);
  };
  Input* const usual = ports.input;
  bool went_well = false;
  try {
    Rows& rows =
        rows_.emplace(read_row_job(options), [this](Cell* call) { return evaluate_row(call); });
    for (const std::string& path : options.files) {
      ports.input = path == "-" && usual == &standard_input ? &taken : usual;
      File file(path, options_.encoding);
      Input input(path, [&] { return file.read(); });
      rows.read(path == "-" ? standard_input : input);
    }
    last_was_false = !rows.finish();
    went_well = true;
  } catch (const Error& error) {
    report_error(error);
  } catch (const std::bad_alloc&) {
    report_error(out_of_memory());
  } catch (const Interrupted&) {
    report_interrupt();
  }
  ports.input = usual;
  rows_.reset();
  views_.released(!went_well);
  return went_well;
}

}  // namespace sild
