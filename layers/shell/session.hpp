// One interpreter, set up by the options and joined to the standard streams and the views.
#pragma once

#include <optional>
#include <set>

#include "reports/report.hpp"
#include "reports/sources.hpp"
#include "rows/rows.hpp"
#include "shell/options.hpp"
#include "shell/streams.hpp"
#include "views/all_views.hpp"
#include "views/page.hpp"
#include "views/pictures.hpp"
#include "views/trace.hpp"

namespace sild {

class Session {
 public:
  enum class Outcome { Ran, Failed, Unreadable, Ended };

  explicit Session(const Options& options);
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session();

  // Runs the files and expressions that the options name, and says whether all went well.
  bool run_program();
  // The same, for any one input.
  bool run(Input& input, bool echo);
  // Runs a file for the prompt, which goes on even if the file cannot be read.
  void load(const std::string& path);
  // Reads, evaluates and perhaps echoes one form. An error is reported before this returns.
  // For its hints, `program` gives the text of the whole program.
  Outcome run_form(Input& input, bool echo, const std::function<void()>& once_read = {},
                   const std::function<std::string()>& program = {});
  // Ends the graph or the page, and counts the checks, however the run ended.
  void finish();

  // There must be one.
  Page& page() { return *page_; }

  // Writes where the program's output goes.
  void write(std::string_view text);
  void set_views(Trace new_trace, Picture new_picture);

  // For marking. The first gets the cell that holds each top-level form, before it would be run.
  std::function<bool(Cell* form)> leaves_out;
  std::function<void(const Error&)> hears_error;

  File standard_file;
  Input standard_input;
  Trace trace = Trace::None;
  Picture picture = Picture::None;
  bool last_was_false = false;
  bool was_interrupted = false;
  std::uint64_t checks_held = 0;
  std::uint64_t checks_failed = 0;

 private:
  enum class Role { Program, Library };

  bool run_file(const std::string& path, Role role);
  void look_for_args(Input& input, Role role);
  bool run_forms(Input& input, bool echo, std::optional<int> descriptor);
  void show(Value value);
  std::string program_text(Input& input, std::optional<int> descriptor) const;
  void hint_at_order(Error& error, Input& input, const std::function<std::string()>& program);
  void report_error(const Error& error, std::string_view program = {});
  // Each writes a report to standard error, and gives it as the page shows it, if there is a page.
  std::string write_report(const std::function<std::string(Style)>& report_as) const;
  std::string write_report(const Error& error, std::string_view program);
  void report_interrupt();
  void warn(const Excerpt& at, std::string_view message);
  void take_step(const Step& step);
  // session_checks.cpp has these three.
  void take_verdict(const Verdict& verdict);
  bool fail_as_check(Value form, const Error& error, const std::function<std::string()>& program);
  void count_checks() const;
  // session_rows.cpp has these four.
  bool run_rows(const RowOptions& options);
  RowJob read_row_job(const RowOptions& options);
  RowProcedure read_row_procedure(std::string_view option, const std::string& text);
  Value evaluate_row(Cell* call);

  const Options& options_;
  std::span<const std::string> later_expressions_;
  Interpreter interpreter_;
  Compiler compiler_;
  std::optional<File> data_file_;
  std::optional<Input> data_;
  Sources sources_;
  AllViews views_;
  Recorder& recorder_ = views_.recorder;
  CallTrace calls_;
  std::optional<Graph> graph_;
  std::optional<Page> page_;
  std::optional<Rows> rows_;
  std::optional<std::set<std::string>> names_in_text_;  // they are sought once, when one is missed
  bool has_drawn_ = false;
  bool uses_args_ = false;          // it is looked into only if an option may have come too late
  bool has_listed_habits_ = false;  // of the whole program, for a mistake in a check
};

// "cells: A allocated, F freed, P peak, L live", with a line end. It allocates nothing.
std::array<char, 128> counts_line();

}  // namespace sild
