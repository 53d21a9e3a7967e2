// Runs the cases in tests/cases/ through the binary. A blank line ends a case, which has either
//   > text         a line of a program, which is fed on standard input; or
//   $ text         a line of a shell script, which is run in an empty folder.
// And then:
//   text           its standard output
//   ! words        must be on standard error, and "!! words" must not; with neither, that is empty
//   = N            its exit status, if that is not 0
//   # options: ... for the programs below; any other line that starts "# " is a comment
#include <iterator>
#include <sstream>

#include "tests/support.hpp"

namespace {

struct Case {
  std::string program;
  std::string script;
  std::string out;
  std::vector<std::pair<std::string, bool>> complaints;  // and whether each must be there
  int status = 0;

  void add(const std::string& line) {
    if (line.starts_with("> ")) {
      program += line.substr(2) + "\n";
    } else if (line.starts_with("$ ")) {
      script += line.substr(2) + "\n";
    } else if (line.starts_with("! ") || line.starts_with("!! ")) {
      complaints.emplace_back(line.substr(line.find(' ') + 1), line[1] == ' ');
    } else if (line.starts_with("= ")) {
      status = std::stoi(line.substr(2));
    } else if (!line.starts_with("# ")) {
      out += line + "\n";
    }
  }

  // Gives what was on standard error.
  std::string check(const std::string& engine, std::vector<std::string> options) const {
    options.insert(options.begin(), engine);
    const Run run = script.empty() ? run_sild(options, program) : run_script(script, {}, engine);
    INFO(engine, " ", program, script, run.err);
    CHECK(run.out == out);
    CHECK(run.status == status);
    CHECK((!complaints.empty() || run.err.empty()));
    for (const auto& complaint : complaints)
      CHECK_MESSAGE(contains(run.err, complaint.first) == complaint.second, complaint.first);
    return run.err;
  }
};

void run_cases(const std::string& name,
               const std::vector<std::string>& engines = {"--compile=never", "--compile=always"}) {
  std::vector<std::string> options;
  Case next;
  for (const std::string& line : lines_of(read_file("tests/cases/" + name + ".txt") + "\n")) {
    if (line.starts_with("# options:")) {
      std::istringstream words(line.substr(line.find(':') + 1));
      options.assign(std::istream_iterator<std::string>(words), {});
    }
    if (!line.empty()) {
      next.add(line);
      continue;
    }
    const Case whole = std::exchange(next, {});
    if (!whole.program.empty()) {
      CHECK(whole.check(engines.front(), options) == whole.check(engines.back(), options));
      // A limit on steps makes the evaluator stop to check each form, which must change nothing.
      whole.check("--max-steps=1000000000", options);
    } else if (!whole.script.empty() && !(sanitized && contains(whole.script, "ulimit -v"))) {
      for (const std::string& engine : engines) whole.check(engine, {});
    }
  }
}

}  // namespace

TEST_CASE("language: primitives") { run_cases("primitives"); }
TEST_CASE("language: reading") { run_cases("reading"); }
TEST_CASE("language: binding") { run_cases("binding"); }
TEST_CASE("language: macros") { run_cases("macros"); }
TEST_CASE("language: control") { run_cases("control"); }
TEST_CASE("language: numbers") { run_cases("numbers"); }
TEST_CASE("language: order") { run_cases("order"); }
TEST_CASE("language: text") { run_cases("text"); }
TEST_CASE("language: lists") { run_cases("lists"); }
TEST_CASE("language: tables") { run_cases("tables"); }
TEST_CASE("language: library-names") { run_cases("library-names"); }
TEST_CASE("language: unbound") { run_cases("unbound"); }
TEST_CASE("language: data") { run_cases("data"); }
TEST_CASE("language: truth") { run_cases("truth"); }
TEST_CASE("language: truth-mdl") { run_cases("truth-mdl"); }
TEST_CASE("language: truth-t3-moo-fusion") { run_cases("truth-t3-moo-fusion"); }

TEST_CASE("shell: input-output") { run_cases("input-output"); }
TEST_CASE("shell: other-lisps") { run_cases("other-lisps"); }
TEST_CASE("shell: hints") { run_cases("hints"); }
TEST_CASE("shell: parentheses") { run_cases("parentheses"); }
TEST_CASE("shell: checks") { run_cases("checks"); }
TEST_CASE("shell: marking") { run_cases("marking"); }
TEST_CASE("shell: views") { run_cases("views"); }
TEST_CASE("shell: rows") { run_cases("rows"); }
TEST_CASE("shell: fields") { run_cases("fields"); }
TEST_CASE("shell: rows of totals, and summaries") { run_cases("totals"); }
TEST_CASE("shell: encodings") { run_cases("encodings"); }
TEST_CASE("shell: misread-rows") { run_cases("misread-rows"); }
TEST_CASE("shell: amounts") { run_cases("amounts"); }
TEST_CASE("shell: pipes") { run_cases("pipes", {"--compile=hot"}); }
TEST_CASE("shell: compiler") {
  run_cases("compiler", {"--compile=never", "--compile=hot", "--compile=always"});
}
