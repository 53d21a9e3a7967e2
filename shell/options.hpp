// The command line.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "eval.hpp"

namespace sild {

enum class Picture { None, Cells, Dot };

struct Options {
  std::vector<std::string> loads;
  std::vector<std::string> expressions;
  std::optional<std::string> file;  // "-" is standard input
  std::vector<std::string> args;
  std::optional<bool> echo;
  Picture picture = Picture::None;
  Limits limits;
  bool test = false;
  bool interactive = false;
  bool kernel = false;
  bool strict = false;
  bool stats = false;
  bool trace = false;
};

// Answers --help and --version itself, and throws Exit after them or after a wrong call.
Options parse_options(int argc, char** argv);

}  // namespace sild
