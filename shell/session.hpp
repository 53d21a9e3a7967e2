// One interpreter, set up by the options and joined to the standard streams.
#pragma once

#include <optional>

#include "eval.hpp"
#include "shell/options.hpp"
#include "shell/sources.hpp"
#include "views/trace.hpp"

namespace sild {

class Session {
 public:
  enum class Outcome { Ran, Failed, Unreadable, Ended };

  Session(Heap& heap, const Options& options);

  // Reads, evaluates and perhaps echoes one form. An error is reported before this returns.
  Outcome run_form(Input& input, bool echo);
  // Runs forms until the input ends or one fails, and says whether all went well.
  bool run(Input& input, bool echo);

  bool last_was_false() const { return last_was_false_; }
  void forget_last_value() { last_was_false_ = false; }
  Interpreter& interpreter() { return interpreter_; }
  Input& standard_input() { return standard_input_; }
  bool tracing() const { return tracer_.has_value(); }
  void set_tracing(bool on);

  Picture picture;

 private:
  void show(Value value);
  void write(std::string_view text);
  void account(std::string_view reason);

  Heap& heap_;
  Input standard_input_;
  Interpreter interpreter_;
  Sources sources_;
  std::optional<Tracer> tracer_;
  bool last_was_false_ = false;
};

// "cells: A allocated, F freed, P peak, L live"
void write_counts(const Counts& counts, void (*write)(std::string_view));

}  // namespace sild
