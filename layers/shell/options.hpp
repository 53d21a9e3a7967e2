// The command line.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "compiler/compiler.hpp"
#include "library/library.hpp"
#include "rows/reader.hpp"
#include "runtime/limits.hpp"

namespace sild {

enum class Picture { None, Cells, Dot };
enum class Trace { None, Steps, Calls };

struct RowOptions {
  std::vector<std::string> tests;
  std::optional<std::string> each;
  std::optional<std::string> all;
  std::vector<std::string> files;
  Format format;
  bool has_header = false;
  bool prints_header = false;
  std::optional<std::string> output_separator;
  char decimal_mark = 0;
};

struct Options {
  std::optional<RowOptions> rows;
  std::vector<std::string> loads;
  std::vector<std::string> expressions;
  std::optional<std::string> file;  // "-" is standard input
  bool is_file_after_dashes = false;
  std::optional<std::string> input;
  std::vector<std::string> args;
  std::optional<std::string> late_option;  // one for rows, or --mark, that follows the file
  std::optional<std::string> homework;     // to mark the answers with
  std::vector<std::string> answers;
  std::optional<bool> echo;
  Picture picture = Picture::None;
  Trace trace = Trace::None;
  Dialect dialect;
  Limits limits;
  Compile compile = Compile::Hot;
  std::optional<std::uint64_t> memory;  // in bytes
  bool test = false;
  bool interactive = false;
  bool html = false;
  bool stats = false;
  bool warnings = true;
  std::string encoding;
  std::string program_encoding;  // the same, unless the data is apart from the program
};

// Answers --help and --version itself, and throws Exit after them or after a usage error.
Options parse_options(int argc, char** argv);

}  // namespace sild
