// What must hold for any bytes at all. `make fuzz` looks for a counter-example.
#pragma once

#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "reports/report.hpp"
#include "shell/prompt.hpp"
#include "shell/streams.hpp"
#include "tests/machine.hpp"
#include "views/pictures.hpp"

// Each datum that can be read prints as text that reads back the same, and no cell is left alive.
inline bool reads_back(std::string_view bytes, sild::Owned (*read)(sild::Input&)) {
  bool same = true;
  try {
    sild::Input input("fuzz", bytes);
    for (bool first = true; same; first = false) {
      const sild::Owned datum = read(input);
      if (!is_true(datum)) break;
      sild::Input again("printed", text_of(datum));
      same = false;  // and stays so if reading throws
      same = text_of(read(again).cell()->value()) == text_of(datum);
      if (!first) continue;  // drawing is slow, and would starve the reader of runs
      sild::Recorder numbers;
      sild::draw_cells(datum.cell()->value(), numbers, 80);
      sild::Graph().add(datum.cell()->value(), numbers);
    }
  } catch (const sild::Error& error) {
    same = same && error.excerpt && error.excerpt->point <= error.excerpt->text.size();
  }
  return same && sild::pool.live() == 0;
}

inline bool reader_holds(std::string_view bytes) {
  const Defaults defaults;
  const auto read_datum = [](sild::Input& in) { return sild::Owned(read_data(in)); };
  return reads_back(bytes, read_code) && reads_back(bytes, read_datum);
}

// The rows of some CSV, which arrives in pieces of this size; or else the message of its error.
inline std::vector<std::vector<std::string>> rows_of(std::string_view bytes,
                                                     const sild::Format& format,
                                                     std::size_t piece) try {
  sild::Input input("fuzz", [&] {
    const std::string_view arrived = bytes.substr(0, piece);
    bytes.remove_prefix(arrived.size());
    return std::string(arrived);
  });
  std::vector<std::vector<std::string>> rows;
  for (sild::RowReader row(input, format); row.next();) {
    const bool is_blank = row.is_blank();  // which is asked first, as a run does
    rows.emplace_back(row.fields().begin(), row.fields().end());
    if (is_blank && rows.back().empty()) rows.back().emplace_back();
  }
  return rows;
} catch (const sild::Error& error) {
  return {{error.message}};
}

// Rows do not depend on how their bytes arrive, whatever cuts their fields.
inline bool rows_hold(std::string_view bytes) {
  const Defaults defaults;
  const auto agrees = [&](const sild::Format& format) {
    return rows_of(bytes, format, 1) == rows_of(bytes, format, SIZE_MAX);
  };
  return agrees({"", true}) && agrees({"::", true}) && agrees({" ", true}) &&
         agrees({",", false}) && agrees({});
}

// Gives a program some data, a little room, and a little output.
class Confinement {
 public:
  explicit Confinement(std::optional<std::uint64_t> steps) {
    const auto output = [left = std::size_t{100'000}](std::string_view text) mutable {
      if (text.size() > left) throw sild::Exit{0};
      left -= text.size();
    };
    sild::ports = {&data_, output, output};
    sild::set_limits({.cells = 20'000, .steps = steps});
  }

 private:
  sild::Input data_{"data", "a line\n(1 \"two\") three"};
};

inline bool ran_out_of_steps = false;  // in the last recorded run

// Runs a program as `evaluate_all` does, for at most 3,000 steps, and records it to the very end.
inline std::string run_recorded(sild::Recorder& recorder, std::string_view program) {
  std::string last;
  ran_out_of_steps = false;
  {
    const sild::Interpreter interpreter;
    const Confinement confinement(3000);
    recorder.is_on = true;
    sild::watch(&recorder);
    sild::Input input("test", program);
    for (bool ended = false; !ended; recorder.released(ended)) {
      try {
        const sild::Owned form = read_code(input);
        if (!is_true(form)) break;
        recorder.read(form);
        last = sild::brief(sild::temporary(sild::evaluate(form.cell())), 2000);
      } catch (const sild::Error& error) {
        last = "!" + std::string(name_of(error.kind));
        ran_out_of_steps = error.message.ends_with(" steps");
        ended = true;
      } catch (const sild::Exit&) {
        last = "!exit";
        ended = true;
      }
    }
  }
  recorder.read(
      sild::temporary(make_cell(sild::nil, sild::nil)));  // a step to tell of the last frees
  recorder.released(false);
  sild::watch(nullptr);
  return last;
}

// The same run with no watcher at all, unless it takes one to stop it.
inline std::string run_unrecorded(std::string_view program) {
  const sild::Interpreter interpreter;
  const Confinement confinement(ran_out_of_steps ? std::optional<std::uint64_t>(3000)
                                                 : std::nullopt);
  return evaluate_all(program);
}

// A program ends under the limits, gives the same when it is watched, and leaves no cell alive.
inline bool evaluator_holds(std::string_view bytes) {
  const Defaults defaults;
  sild::Recorder recorder;
  recorder.take_step = [calls = sild::CallTrace()](const sild::Step& step) mutable {
    calls.tell(step);
  };
  const std::string watched = run_recorded(recorder, bytes);
  return run_unrecorded(bytes) == watched && sild::pool.live() == 0;
}

// All that a user would see of a run, which goes on after each error as the prompt does.
inline std::string all_seen(std::string_view program, sild::Compile when,
                            const sild::Limits& limits, bool is_strict) {
  using namespace sild;
  const Defaults defaults;
  const Interpreter interpreter({.strict = is_strict});
  const Compiler compiler(when);
  Sources sources;
  std::string seen;
  Input data("data", "a line\n(1 \"two\") three");
  const auto output = [&](std::string_view text) {
    if ((seen += text).size() > 100'000) throw Exit{0};
  };
  ports = {&data, output, output};
  set_limits(limits);
  Input input("test", program);
  for (bool goes_on = true; goes_on;) {
    Owned form;
    try {
      goes_on = false;
      goes_on = is_true(form = sources.read_form(input));
      if (goes_on) seen += brief(temporary(evaluate(form.cell())), 500) + "\n";
    } catch (const Error& error) {
      seen += report(error, sources, "", Style::Plain);
    } catch (const Exit& exit) {
      goes_on = false;
      seen += "exit " + std::to_string(exit.status);
    }
  }
  return seen;
}

// A program that ends is seen to do the same, compiled or not, and leaves no cell alive.
inline bool compiler_holds(std::string_view bytes) {
  using sild::Compile;
  const bool is_strict = bytes.size() % 4 == 0;
  const std::string trial =
      all_seen(bytes, Compile::Never, {.depth = 150, .cells = 20'000, .steps = 5000}, is_strict);
  for (const char* words : {" steps\n", " live cells\n"}) {
    if (trial.find(words) != std::string::npos) return true;
  }
  if (bytes.find("gensym") != std::string_view::npos) return true;  // it counts on from run to run
  const sild::Limits limits{.depth = 150, .cells = 200'000};
  return all_seen(bytes, Compile::Never, limits, is_strict) ==
             all_seen(bytes, Compile::Always, limits, is_strict) &&
         sild::pool.live() == 0;
}

// Puts a temporary file in the place of a standard stream.
class Redirection {
 public:
  explicit Redirection(int stream, std::string_view text = "") : stream_(stream) {
    std::fflush(nullptr);
    std::fwrite(text.data(), 1, text.size(), file_);
    std::fseek(file_, 0, SEEK_SET);
    dup2(fileno(file_), stream);
  }
  Redirection(const Redirection&) = delete;
  Redirection& operator=(const Redirection&) = delete;
  ~Redirection() {
    dup2(saved_, stream_);
    close(saved_);
    std::fclose(file_);
  }

  std::size_t count(std::string_view part) const {
    std::string text(static_cast<std::size_t>(lseek(stream_, 0, SEEK_END)), ' ');
    if (pread(stream_, text.data(), text.size(), 0) < 0) return SIZE_MAX;
    std::size_t found = 0;
    for (std::size_t at = 0; (at = text.find(part, at)) != std::string::npos; ++at) ++found;
    return found;
  }

 private:
  int stream_;
  int saved_ = dup(stream_);
  std::FILE* file_ = std::tmpfile();
};

// On any lines the prompt ends, with at most one report for each line, and no cell left alive.
inline bool prompt_holds(std::string_view bytes) {
  const Redirection in(STDIN_FILENO, bytes);
  const Redirection out(STDOUT_FILENO);
  const Redirection errors(STDERR_FILENO);
  const Defaults defaults;
  sild::Options options;
  options.echo = false;
  options.warnings = false;
  options.limits = {.cells = 20'000, .steps = 1000};
  try {
    sild::Session session(options);
    sild::run_prompt(session, options);
  } catch (const sild::Exit&) {
  }
  sild::flush_output();
  const auto ends =
      std::count_if(bytes.begin(), bytes.end(), [](char c) { return c == '\n' || c == '\r'; });
  // The first report, like the first line, has no line end before it.
  return errors.count("\n<stdin>:") <= static_cast<std::size_t>(ends) && sild::pool.live() == 0;
}
