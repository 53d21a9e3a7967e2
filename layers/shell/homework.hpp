// A homework, and one answer's run against it.
#pragma once

#include <array>
#include <cstddef>
#include <set>
#include <string>

#include "shell/options.hpp"

namespace sild {

struct Homework {
  std::string path;
  std::string text;
  std::string input;              // each answer gets the whole of it
  std::size_t checks = 0;         // as they are written, at any depth
  bool builds_checks = false;     // as a macro may, so that only a run can count them
  std::set<std::string> defined;  // at the top level
  std::set<std::string> used;     // the library's names
};

// Reads it, but runs nothing. One that cannot be read, or has no check, is a usage error.
Homework read_homework(const Options& options);

// Plain data, so that a child process can keep it true as it goes, however it ends.
struct Score {
  std::size_t held = 0;
  std::size_t checks = 0;
  bool has_ended = false;           // the homework has run to its end
  std::array<char, 160> problem{};  // the first, as a C string

  void note(const std::string& new_problem);
};

// Runs the answer without its own checks, and then the homework, less the definitions that the
// answer has replaced. It is for a child process: the time limit ends that if nothing else will.
void mark_answer(const Options& options, const Homework& homework, const std::string& path,
                 Score& score);

}  // namespace sild
