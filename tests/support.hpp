// What the tests share. Each way of running Sild here checks that no cell is left alive.
#pragma once

#include <doctest/doctest.h>

#include <filesystem>
#include <string>
#include <vector>

#include "tests/machine.hpp"

inline constexpr bool sanitized = !sild::pooled;

struct CheckedHeap : Defaults {
  ~CheckedHeap() { CHECK(live() == 0); }

  static std::uint64_t live() { return sild::pool.live(); }
};

// There can be one at a time.
struct Machine {
  explicit Machine(sild::Compile when = sild::Compile::Never) : compiler(when) {}

  std::string operator()(std::string_view program) const { return evaluate_all(program); }

  CheckedHeap heap;
  sild::Interpreter interpreter;
  sild::Compiler compiler;
};

// A temporary folder.
struct Folder {
  Folder();
  ~Folder();

  std::filesystem::path path;
};

struct Run {
  std::string out;
  std::string err;  // without the line from --stats
  int status = 0;
  std::uint64_t peak_cells = 0;
};

// The binary under test, which the variable SILD names.
std::string binary();
// The folder in which the Makefile has built the kernel alone, which SILD_ALONE names.
std::filesystem::path alone();
Run run_process(const std::vector<std::string>& command, const std::string& input = "");
Run run_sild(std::vector<std::string> arguments, const std::string& input = "");
// Runs a shell command in `folder`, where sild and ./sild are the binary and examples/ is at hand.
// Each sild gets the `option`.
Run run_script(const std::string& command, const Folder& folder, const std::string& option = "");
// The same, with both of its outputs in `out`.
Run run_shell(const std::string& command, const Folder& folder);

// Checks that a program on standard input prints this, and a line end, compiled or not.
void check_output(const std::string& program, const std::string& expected);
// Puts a form in place of the pattern's @, if it has one.
std::string filled(std::string pattern, std::string_view form);

// Removes each line from --stats, checks that it shows no live cell, and gives the last peak.
std::uint64_t take_stats(std::string& text);

std::string read_file(const std::filesystem::path& path);
void write_file(const std::filesystem::path& path, std::string_view text);
// The text must be there.
void replace_in(const std::filesystem::path& path, const std::string& before,
                const std::string& after);
std::vector<std::string> lines_of(const std::string& text);

inline bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}
