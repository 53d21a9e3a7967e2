#include "shell/session.hpp"

#include <unistd.h>

#include <cinttypes>
#include <cstdio>
#include <new>

#include "input/foreign.hpp"
#include "reports/report.hpp"
#include "reports/words.hpp"
#include "runtime/fields.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

void define_args(const std::vector<std::string>& args) {
  ListBuilder strings;
  for (const std::string& arg : args) {
    note_letters(arg);
    strings.add(make_string(arg));
  }
  define_global(temporary(make_label("args")), temporary(strings.take()));
}

std::string advice_if_missing(const Options& options, const std::string& path) {
  if (path == options.file && options.is_file_after_dashes) {
    std::string command = "sild - " + path;
    for (const std::string& arg : options.args) command += " " + arg;
    return "To give arguments to a program on standard input, write: " + printable(command);
  }
  const bool may_be_code = path.find_first_of("./") == std::string::npos;
  return may_be_code ? "To run it as an expression, put -e before it." : "";
}

}  // namespace

Session::Session(const Options& options)
    : standard_file("-", options.rows ? options.encoding : options.program_encoding),
      standard_input("<stdin>", [this] { return standard_file.read(); }),
      options_(options),
      later_expressions_(options.expressions),
      interpreter_(options.dialect),
      compiler_(options.compile) {
  row_context.is_on = options.rows.has_value();
  if (!options.dialect.kernel) define_args(options.args);
  if (options.input && options.input != "-") {
    data_file_.emplace(*options.input, options.encoding)
        .descriptor();  // one that is missing is reported at once
    data_.emplace(*options.input, [this] { return data_file_->read(); });
  }
  ports = {data_ ? &*data_ : &standard_input, [this](std::string_view text) { write(text); },
           [this](std::string_view text) {
             recorder_.flush();
             if (page_) page_->add_output(text);
             write_error(text);
           },
           [this](const Verdict& verdict) { take_verdict(verdict); }};
  if (options.warnings)
    show_warning = [this](const Excerpt& at, std::string_view message) { warn(at, message); };
  recorder_.take_step = [this](const Step& step) { take_step(step); };
  if (options.picture == Picture::Dot && options.echo != false) graph_.emplace();
  if (options.html)
    views_.tape = &page_
                       .emplace([this](Place place) { return sources_.position(place); },
                                [this](Place at) -> auto& { return sources_.form_around(at); })
                       .tape;
  pool.slack = options.stats || options.interactive ? 0 : 1024;  // nobody will ask for the peak
  set_limits(options.limits);
}

Session::~Session() {
  pool.slack = 0;
  watch(nullptr);
  ports = {};
  is_input_in_doubt = false;
  show_warning = nullptr;
  row_context = {};
}

bool Session::run_program() {
  bool went_well = true;
  try {
    for (const std::string& path : options_.loads)
      went_well = went_well && run_file(path, Role::Library);
    last_was_false = false;
    set_views(options_.trace, options_.picture);
    while (!later_expressions_.empty()) {
      Input input("<arg>", later_expressions_.front());
      later_expressions_ = later_expressions_.subspan(1);
      went_well = went_well && run(input, options_.echo.value_or(true) && !options_.rows);
    }
    if (options_.rows) return went_well && run_rows(*options_.rows);
    return went_well && (!options_.file || run_file(*options_.file, Role::Program));
  } catch (const Interrupted&) {
    was_interrupted = true;
    return false;
  }
}

bool Session::run_file(const std::string& path, Role role) {
  File file(path, options_.program_encoding, advice_if_missing(options_, path));
  Input own(path, [&] { return file.read(); });
  Input& input = path == "-" ? standard_input : own;
  const int descriptor = file.descriptor();
  const bool is_hidden = page_ && role == Role::Library;
  if (is_hidden) page_->add_library(input.name(), sources_.next_place());
  if (page_ && !is_hidden) input.copy = page_->add_source(input.name(), sources_.next_place());
  if (options_.late_option) look_for_args(input, role);
  is_input_in_doubt = path == "-" && !options_.input;
  sources_.keeps_neighbours = !is_hidden;
  const bool echo = role == Role::Program && options_.echo.value_or(path == "-");
  const bool went_well = run_forms(input, echo, descriptor);
  sources_.keeps_neighbours = true;
  is_input_in_doubt = false;
  return went_well;
}

// All that follows a script is the script's. But if it never looks there, the option was for Sild.
void Session::look_for_args(Input& input, Role role) {
  constexpr std::size_t longest_script = std::size_t{16} << 20U;
  uses_args_ = uses_args_ || input.mentions("args", longest_script);
  if (uses_args_ || role == Role::Library) return;
  const std::string& option = *options_.late_option;
  give_up(2,
          input.name() + " would be run as a program, with " + option +
              " for an argument, but it never uses args",
          option.starts_with("--mark") ? "Write --mark HOMEWORK first, and then the answers."
                                       : "To read it as rows, put it after the options.");
}

void Session::load(const std::string& path) {
  File file(path, options_.program_encoding);
  Input input(path, [&] {
    try {
      return file.read();
    } catch (const Exit&) {
      return std::string();  // it has been reported
    }
  });
  run(input, false);
}

bool Session::run(Input& input, bool echo) {
  if (page_) input.copy = page_->add_source(input.name(), sources_.next_place());
  return run_forms(input, echo, {});
}

bool Session::run_forms(Input& input, bool echo, std::optional<int> descriptor) {
  if (input.starts_with("#!")) input.line();
  Outcome outcome = Outcome::Ran;
  const std::function<std::string()> program = [&] { return program_text(input, descriptor); };
  names_in_text_.reset();
  if (page_) page_->has_ended = false;
  while (outcome == Outcome::Ran) outcome = run_form(input, echo, {}, program);
  if (page_) page_->has_ended = outcome == Outcome::Ended;
  return outcome == Outcome::Ended;
}

// What has run, what is being read, and as much of the rest as can be had without waiting.
std::string Session::program_text(Input& input, std::optional<int> descriptor) const {
  constexpr std::size_t enough = std::size_t{1} << 20U;
  while (descriptor && input.ahead().size() < enough && is_ready(*descriptor, Wait::ToRead, 0) &&
         input.has(input.ahead().size() + 1)) {
  }
  std::string text = sources_.text(enough);
  text.append(input.since(0).substr(0, enough)).append(input.ahead().substr(0, enough));
  for (const std::string& expression : later_expressions_) text += "\n" + expression;
  return text;
}

// Forms are run in their order, so a name that is defined further down has no binding yet.
void Session::hint_at_order(Error& error, Input& input,
                            const std::function<std::string()>& program) {
  const std::string& name = error.suspect;
  const bool is_missed = error.kind == Kind::Name || error.fault == Fault::NotCallable;
  if (!program || !is_missed || !error.hint.empty() || is_defined_by_program(name) ||
      is_library_name(name))
    return;
  if (!names_in_text_) names_in_text_ = names_defined_in(program());
  if (!names_in_text_->contains(name) || names_defined_in(input.since(0)).contains(name)) return;
  error.hint = clip(name, 60) + " is defined further down; move it above the form that needs it";
}

Session::Outcome Session::run_form(Input& input, bool echo, const std::function<void()>& once_read,
                                   const std::function<std::string()>& program) {
  Outcome outcome = Outcome::Failed;
  bool is_read = false;
  bool is_failed_check = false;
  Owned form;  // it outlives the report of its error, whose hints look among its labels
  const auto fail = [&](Error error) {
    if (!is_read || error.excerpt) outcome = Outcome::Unreadable;
    if (!is_read && !error.excerpt) error.excerpt = input.excerpt(0);
    hint_at_order(error, input, program);
    is_failed_check = outcome == Outcome::Failed && fail_as_check(form, error, program);
    if (!is_failed_check)
      report_error(error, program && error.kind != Kind::Limit ? program() : "");
  };
  try {
    form = sources_.read_form(input);
    if (!is_true(form)) return Outcome::Ended;
    is_read = true;
    if (once_read) once_read();
    if (leaves_out && leaves_out(form.cell())) return Outcome::Ran;
    views_.read(form);
    if (page_) page_->last_value.clear();
    const Owned value = evaluate(form.cell());
    last_was_false = !is_true(value);
    if (page_) page_->last_value = brief(value, 200);
    form = nil;  // so that a picture does not count it among the owners
    if (echo) show(value);
    outcome = Outcome::Ran;
  } catch (Error& error) {
    fail(std::move(error));
  } catch (const std::bad_alloc&) {
    fail(out_of_memory());
  } catch (const Interrupted&) {
    report_interrupt();
  }
  form = nil;
  views_.released(outcome != Outcome::Ran);
  if (!page_) sources_.forget_dead_forms();
  return is_failed_check ? Outcome::Ran : outcome;
}

std::string Session::write_report(const std::function<std::string(Style)>& report_as) const {
  write_error(report_as(wants_colour() ? Style::Colour : Style::Plain));
  return page_ ? report_as(Style::Page) : "";
}

std::string Session::write_report(const Error& error, std::string_view program) {
  recorder_.flush(/*is_late=*/true);
  if (hears_error) hears_error(error);
  return write_report([&](Style style) { return report(error, sources_, program, style); });
}

void Session::report_error(const Error& error, std::string_view program) {
  const std::string for_page = write_report(error, program);
  if (page_) page_->add_error(for_page, &error);
}

void Session::report_interrupt() {
  was_interrupted = true;
  recorder_.flush(/*is_late=*/true);
  if (page_) page_->add_error("interrupted", nullptr);
  write_error("\ninterrupted\n");
}

void Session::warn(const Excerpt& at, std::string_view message) {
  const std::string line = printable(at.where() + ": warning: " + std::string(message)) + "\n";
  if (page_) page_->add_warning(line);
  write_error(line);
}

void Session::show(Value value) {
  if (is_void(value)) return;
  has_drawn_ = true;
  if (picture == Picture::Cells) return write(draw_cells(value, recorder_, output_width()));
  if (graph_) return write_output(graph_->add(value, recorder_));
  print(value, ports.output);
  write("\n");
}

// Standard output must hold a graph or a page and nothing else.
void Session::write(std::string_view text) {
  check_interrupt();
  recorder_.flush();
  if (page_) return page_->add_output(text);
  graph_ ? write_error(text) : write_output(text);
}

void Session::finish() {
  recorder_.flush(/*is_late=*/true);
  if (graph_) write_output(graph_->finish());
  if (page_) write_output(page_->html());
  if (options_.picture != Picture::None && !has_drawn_ && !options_.interactive) {
    write_error("sild: nothing was drawn; end the program with the value to draw, and no -q\n");
  }
  if (checks_failed > 0 && !options_.interactive) count_checks();
}

void Session::set_views(Trace new_trace, Picture new_picture) {
  trace = new_trace;
  picture = new_picture;
  report_freed();
  recorder_.is_on = trace != Trace::None;
  if (page_) page_->tape.is_on = true;
  // For good, because the numbers of cells must last.
  if (recorder_.is_on || page_ || picture != Picture::None) watch(&views_);
}

// If nobody reads the trace any more, the run goes on without it.
void Session::take_step(const Step& step) {
  const std::string line = trace == Trace::Calls ? calls_.tell(step) : trace_step(step);
  if (!line.empty() && !write_trace(line)) trace = Trace::None;
  recorder_.is_on = trace != Trace::None;
}

std::array<char, 128> counts_line() {
  std::array<char, 128> line{};
  std::snprintf(line.data(), line.size(),
                "cells: %" PRIu64 " allocated, %" PRIu64 " freed, %" PRIu64 " peak, %" PRIu64
                " live\n",
                pool.made, pool.freed, pool.peak, pool.live());
  return line;
}

}  // namespace sild
