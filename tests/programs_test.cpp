// Runs the programs in tests/programs/ through the binary. A blank line ends a case.
//   > text         the program, which is fed on standard input
//   text           its standard output
//   ! Kind[: ...]  the error that ends it, with status 1, and perhaps the start of the message
//   # options: ... for the cases below; any other line that starts "# " is a comment
#include <iterator>
#include <sstream>

#include "tests/support.hpp"

namespace {

struct Case {
  std::string program;
  std::string out;
  std::string error;
};

// Gives what was on standard error.
std::string check(const char* option, std::vector<std::string> options, const Case& expected) {
  options.insert(options.begin(), option);
  const Run run = run_sild(options, expected.program);
  INFO(option, " ", expected.program, run.err);
  CHECK(run.out == expected.out);
  CHECK(run.status == (expected.error.empty() ? 0 : 1));
  CHECK((expected.error.empty() ? run.err.empty() : contains(run.err, ": " + expected.error)));
  return run.err;
}

void run_cases(const std::string& name) {
  std::vector<std::string> options;
  Case current;
  for (const std::string& line : lines_of(read_file("tests/programs/" + name) + "\n")) {
    if (line.starts_with("# options:")) {
      std::istringstream words(line.substr(line.find(':') + 1));
      options.assign(std::istream_iterator<std::string>(words), {});
    } else if (line.starts_with("> ")) {
      current.program += line.substr(2) + "\n";
    } else if (line.starts_with("! ")) {
      current.error = line.substr(2);
    } else if (line.empty() && !current.program.empty()) {
      CHECK(check("--compile=never", options, current) ==
            check("--compile=always", options, current));
      // A limit on steps makes the evaluator stop to check each form, which must change nothing.
      check("--max-steps=1000000000", options, std::exchange(current, {}));
    } else if (!line.empty() && !line.starts_with("# ")) {
      current.out += line + "\n";
    }
  }
}

}  // namespace

TEST_CASE("programs: the kernel") { run_cases("kernel.txt"); }
TEST_CASE("programs: reading") { run_cases("reading.txt"); }
TEST_CASE("programs: names, closures and macros") { run_cases("binding.txt"); }
TEST_CASE("programs: scripting") { run_cases("scripting.txt"); }
TEST_CASE("programs: the core") { run_cases("core.txt"); }
TEST_CASE("programs: the prelude") { run_cases("prelude.txt"); }
TEST_CASE("programs: the library") { run_cases("library.txt"); }
TEST_CASE("programs: decimals") { run_cases("decimals.txt"); }
TEST_CASE("programs: the four other truths") { run_cases("truth.txt"); }
TEST_CASE("programs: MDL") { run_cases("mdl.txt"); }
TEST_CASE("programs: T, MOO and Fusion") { run_cases("t3-moo-fusion.txt"); }
