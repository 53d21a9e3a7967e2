// What must hold for any bytes at all. `make fuzz` looks for a counter-example.
#pragma once

#include <unistd.h>

#include <algorithm>
#include <cstdio>

#include "shell/prompt.hpp"
#include "shell/streams.hpp"
#include "tests/machine.hpp"
#include "views/pictures.hpp"

// Each datum that can be read prints as text that reads back the same, and no cell is left alive.
inline bool reader_holds(std::string_view bytes) {
  sild::Heap heap;
  bool same = true;
  try {
    sild::Input input("fuzz", bytes);
    for (bool first = true; same; first = false) {
      const sild::Owned datum = sild::read(heap, input);
      if (!is_true(*datum)) break;
      const std::string printed = text_of(datum->cell()->value());
      sild::Input again("printed", printed);
      same = false;  // and stays so if reading throws
      same = text_of(*sild::read(heap, again)) == text_of(*datum);
      if (!first) continue;  // drawing is slow, and would starve the reader of runs
      sild::draw_cells(datum->cell()->value(), 80);
      sild::draw_dot(datum->cell()->value());
    }
  } catch (const sild::Error& error) {
    same = same && error.excerpt && error.excerpt->point <= error.excerpt->text.size();
  }
  return same && heap.counts().live() == 0;
}

// Runs a program with room for `steps` steps, or with no such limit and the shortcuts on.
inline std::string run_limited(sild::Heap& heap, std::string_view bytes,
                               std::optional<std::uint64_t> steps) {
  sild::Interpreter in(heap);
  sild::install_library(in);
  sild::Input data("data", "a line\n(1 \"two\") three");
  in.input = &data;
  in.output = [left = std::size_t{100'000}](std::string_view text) mutable {
    if (text.size() > left) throw sild::Exit{0};
    left -= text.size();
  };
  in.set_limits({.cells = 20'000, .steps = steps});
  return evaluate(in, bytes);
}

// A program ends under the limits, gives the same with the shortcuts, and leaves no cell alive.
inline bool evaluator_holds(std::string_view bytes) {
  sild::Heap heap;
  const std::string careful = run_limited(heap, bytes, 3000);
  const bool same = careful == "!LimitError" || run_limited(heap, bytes, {}) == careful;
  return same && heap.counts().live() == 0;
}

// Puts a temporary file in the place of a standard stream.
class Redirection {
 public:
  explicit Redirection(int stream, std::string_view text = "") : stream_(stream) {
    std::fflush(nullptr);
    std::fwrite(text.data(), 1, text.size(), file_);
    std::rewind(file_);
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
  sild::Heap heap;
  sild::Options options;
  options.echo = false;
  options.limits = {.cells = 20'000, .steps = 1000};
  try {
    sild::Session session(heap, options);
    sild::run_prompt(session, options);
  } catch (const sild::Exit&) {
  }
  sild::flush_output();
  const auto ends = std::ranges::count_if(bytes, [](char c) { return c == '\n' || c == '\r'; });
  return errors.count(" ^\n") <= static_cast<std::size_t>(ends) + 1 && heap.counts().live() == 0;
}
