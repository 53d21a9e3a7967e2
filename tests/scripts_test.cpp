// Runs the shell scripts in tests/scripts/, each in an empty folder. A blank line ends a case.
//   $ text     a line of the script
//   text       its standard output
//   ! words    must be on standard error, and "!! words" must not; with neither, it must be empty
//   = N        its exit status, if that is not 0
#include "tests/support.hpp"

namespace {

void check(const std::vector<std::string>& lines, const std::string& option) {
  std::string script;
  for (const std::string& line : lines)
    script += line.starts_with("$ ") ? line.substr(2) + "\n" : "";
  if (sanitized && contains(script, "ulimit -v")) return;
  const Run run = run_script(script, {}, option);
  INFO(option, " ", script, run.err);
  std::string out;
  int status = 0;
  bool may_complain = false;
  for (const std::string& line : lines) {
    may_complain = may_complain || line.starts_with("! ") || line.starts_with("!! ");
    if (line.starts_with("! ")) {
      CHECK(contains(run.err, line.substr(2)));
    } else if (line.starts_with("!! ")) {
      CHECK_FALSE(contains(run.err, line.substr(3)));
    } else if (line.starts_with("= ")) {
      status = std::stoi(line.substr(2));
    } else if (!line.starts_with("$ ")) {
      out += line + "\n";
    }
  }
  CHECK(run.out == out);
  CHECK(run.status == status);
  CHECK((may_complain || run.err.empty()));
}

void run_cases(const std::string& name, std::initializer_list<const char*> options = {
                                            "--compile=never", "--compile=always"}) {
  std::vector<std::string> lines;
  for (const std::string& line : lines_of(read_file("tests/scripts/" + name) + "\n")) {
    for (const char* option : options) {
      if (line.empty() && !lines.empty()) check(lines, option);
    }
    if (line.empty()) lines.clear();
    if (!line.empty() && !line.starts_with("# ")) lines.push_back(line);
  }
}

}  // namespace

TEST_CASE("scripts: everyday jobs") { run_cases("scripts.txt"); }
TEST_CASE("scripts: lookup tables, long integers and a calculator") { run_cases("everyday.txt"); }
TEST_CASE("scripts: warnings and hints") { run_cases("mistakes.txt"); }
TEST_CASE("scripts: where a parenthesis is missing") { run_cases("parentheses.txt"); }
TEST_CASE("scripts: marking a class") { run_cases("marking.txt"); }
TEST_CASE("scripts: amounts") { run_cases("amounts.txt"); }
TEST_CASE("scripts: pipes and signals") { run_cases("pipes.txt", {"--compile=hot"}); }
TEST_CASE("scripts: what a compiler could get wrong") {
  run_cases("compiled.txt", {"--compile=never", "--compile=hot", "--compile=always"});
}
TEST_CASE("scripts: answers that may not be what was meant") { run_cases("warnings.txt"); }
TEST_CASE("scripts: slips that must not crash, or lose data in silence") { run_cases("slips.txt"); }
TEST_CASE("scripts: rounding, totals and format") { run_cases("functions.txt"); }
TEST_CASE("scripts: tables that could be misread") { run_cases("tables.txt"); }
TEST_CASE("scripts: rows, columns and CSV") { run_cases("rows.txt"); }
TEST_CASE("scripts: checks, and the exercises") { run_cases("checks.txt"); }
