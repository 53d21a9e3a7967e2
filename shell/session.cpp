#include "shell/session.hpp"

#include <unistd.h>

#include <cinttypes>
#include <cstdio>
#include <new>

#include "core/core.hpp"
#include "reader.hpp"
#include "shell/report.hpp"
#include "shell/streams.hpp"
#include "views/pictures.hpp"

namespace sild {
namespace {

void define_args(Interpreter& in, const std::vector<std::string>& args) {
  Owned list(in.heap(), Value::nil());
  for (auto arg = args.rbegin(); arg != args.rend(); ++arg) {
    list = in.heap().cons(*in.heap().string(*arg), list->cell());
  }
  in.define(*in.heap().label("args"), *list);
}

// A form that ends its line takes the line end with it, so its (read-line) gets the next line.
void finish_line(Input& input) {
  const std::size_t end = input.ahead().find_first_not_of(" \t");
  if (end != std::string_view::npos && input.ahead()[end] == '\n') input.skip(end + 1);
}

}  // namespace

Session::Session(Heap& heap, const Options& options)
    : picture(options.picture),
      heap_(heap),
      standard_input_("<stdin>", [] { return read_some(STDIN_FILENO, "standard input"); }),
      interpreter_(heap) {
  if (!options.kernel) {
    install_library(interpreter_);
    define_args(interpreter_, options.args);
  }
  interpreter_.input = &standard_input_;
  interpreter_.output = [this](std::string_view text) { write(text); };
  interpreter_.set_strict(options.strict);
  interpreter_.set_limits(options.limits);
  set_tracing(options.trace);
}

bool Session::run(Input& input, bool echo) {
  skip_shebang(input);
  Outcome outcome = Outcome::Ran;
  while (outcome == Outcome::Ran) outcome = run_form(input, echo);
  return outcome == Outcome::Ended;
}

Session::Outcome Session::run_form(Input& input, bool echo) {
  const std::uint64_t definitions = interpreter_.definitions();
  Outcome outcome = Outcome::Failed;
  // The form outlives the report of its error, whose hints look among its labels.
  std::optional<Owned> form;
  const auto fail = [&](Error error) {
    if (!form || error.excerpt) outcome = Outcome::Unreadable;
    if (!form && !error.excerpt) error.excerpt = input.excerpt(0);
    if (tracer_) tracer_->abandon();
    write_error(report(error, sources_, heap_, wants_colour()));
  };
  try {
    form = sources_.read_form(heap_, input);
    if (!is_true(**form)) return Outcome::Ended;
    finish_line(input);
    account("read the form");
    const Owned value = interpreter_.eval((*form)->cell());
    last_was_false_ = !is_true(*value);
    form = heap_.share(Value::nil());  // so that a picture does not count it among the owners
    if (echo) show(*value);
    outcome = Outcome::Ran;
  } catch (Error& error) {
    fail(std::move(error));
  } catch (const std::bad_alloc&) {
    fail(out_of_memory());
  } catch (const Interrupted&) {
    if (tracer_) tracer_->abandon();
    write_error("\ninterrupted\n");
  }
  if (form && definitions == interpreter_.definitions()) sources_.forget_form();
  form.reset();
  account(outcome == Outcome::Ran ? "release the form and its value" : "release the failed form");
  return outcome;
}

void Session::show(Value value) {
  if (is_eq(value, interpreter_.void_value())) return;
  if (picture == Picture::Cells) return write(draw_cells(value, output_width()));
  if (picture == Picture::Dot) return write(draw_dot(value));
  print(value, interpreter_.output);
  write("\n");
}

void Session::write(std::string_view text) {
  interpreter_.check_interrupt();
  if (tracer_) tracer_->flush();
  write_output(text);
}

void Session::account(std::string_view reason) {
  if (tracer_) tracer_->account(std::string(reason));
}

void Session::set_tracing(bool on) {
  interpreter_.set_observer(on ? &tracer_.emplace(heap_, write_trace) : nullptr);
  if (!on) tracer_.reset();
}

// Allocates nothing, so it works when memory has run out.
void write_counts(const Counts& counts, void (*write)(std::string_view)) {
  std::array<char, 128> line{};
  std::snprintf(line.data(), line.size(),
                "cells: %" PRIu64 " allocated, %" PRIu64 " freed, %" PRIu64 " peak, %" PRIu64
                " live\n",
                counts.allocated, counts.freed, counts.peak, counts.live());
  write(line.data());
}

}  // namespace sild
