// A homework and an answer, as they are read before either is run.
#pragma once

#include <optional>

#include "input/input.hpp"
#include "marking/outline.hpp"
#include "shell/options.hpp"

namespace sild {

struct Homework {
  std::string path;
  std::string text;
  std::string input;  // each answer gets the whole of it
  std::vector<Outline> forms;
  std::size_t checks = 0;      // as they are written, at any depth
  bool builds_checks = false;  // as a macro may, so that only a run can count them
  Names defined;
  Names stubs;    // those of the defined names that an answer replaces
  Names wanted;   // the stubs, and the names that are used and defined nowhere
  Names testers;  // procedures and macros that run a check

  bool is_stub(const Outline& form) const { return stubs.contains(form.name); }
  // Whether to run the form is to run a check.
  bool tests(const Outline& form) const;
};

// One that cannot be read, or has no check, is a usage error.
Homework read_homework(const Options& options);

struct Answer {
  struct Form : Outline {
    std::optional<std::size_t> original{};  // the form of the homework that this is a copy of
    std::optional<std::size_t> bad_line{};  // where it starts, if it cannot be read to its end
  };

  Answer(std::string name, std::string bytes, const Homework& homework);

  std::string path;
  std::string text;
  std::vector<Form> forms;
  Names defined;
  std::size_t scratch_from = 0;  // the forms from this one on are scratch work
};

// Passes a #! line of a new input. Given the line of a form that cannot be read, it goes on to the
// next line that starts with a (.
void find_start(Input& input, std::optional<std::size_t> bad_line = {});

std::string whole_text(const std::string& path, const std::string& encoding);

}  // namespace sild
