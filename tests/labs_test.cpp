// The labs, as a student gets them. `make test-labs` runs those tests that build one.
#include "tests/support.hpp"

namespace fs = std::filesystem;

namespace {

Run start(std::vector<std::string> arguments) {
  arguments.insert(arguments.begin(), "labs/start");
  return run_process(arguments);
}

std::vector<std::string> lab_names() {
  std::vector<std::string> names = lines_of(start({}).out);
  for (std::string& name : names) name.erase(name.find(' '));
  return names;
}

// A plausible wrong answer, as a change to the right one, and the start of the line that it gets.
struct Slip {
  std::string file;
  std::string right;
  std::string wrong;
  std::string verdict;
};

// With ccache, a file that several labs share is compiled once.
Run make_test(const fs::path& folder) {
  static const Folder cache;
  const std::string script = R"sh(
      unset MAKEFLAGS MAKELEVEL; export CCACHE_DIR="$1" CCACHE_NOHASHDIR=1
      cd "$0" && make test CPPFLAGS=-Werror CXX="$(command -v ccache) g++")sh";
  return run_process({"sh", "-c", script, folder, cache.path});
}

void check_fails(const Run& run, const std::string& verdict) {
  INFO(run.out, run.err);
  CHECK(run.status != 0);
  for (const char* part : {"\nThe program:\n", "\nExpected:\n", "\nWhat came:\n"})
    CHECK(contains(run.out, part));
  CHECK(contains(run.out, "\n" + verdict));
  CHECK(run.out.ends_with(" failed\n"));
  CHECK_FALSE(run.out.ends_with(" 0 failed\n"));
}

void check_lab(const std::string& name, const std::string& at_first,
               const std::vector<Slip>& slips) {
  const Folder folder;
  const fs::path solved = folder.path / "the answer";
  REQUIRE(start({name, folder.path / "task"}).status == 0);
  check_fails(make_test(folder.path / "task"), at_first);
  REQUIRE(start({"--solved", name, solved}).status == 0);
  const Run run = make_test(solved);
  CHECK_MESSAGE(run.status == 0, run.out, run.err);
  CHECK(run.out.ends_with(" passed, 0 failed\n"));
  for (const Slip& slip : slips) {
    replace_in(solved / slip.file, slip.right, slip.wrong);
    check_fails(make_test(solved), slip.verdict);
    if (&slip != &slips.back()) replace_in(solved / slip.file, slip.wrong, slip.right);
  }
}

}  // namespace

TEST_CASE("labs: each is listed, fits the kernel as it stands, and is on the teacher's page") {
  const std::vector<std::string> names = lab_names();
  REQUIRE(names.size() == 13);
  CHECK(names[0] == "01-primitives");
  for (const std::string& name : names) {
    const Folder folder;
    CHECK_MESSAGE(start({name, folder.path / "task"}).err.empty(), name);
    CHECK_MESSAGE(start({"--solved", name, folder.path / "answer"}).err.empty(), name);
    CHECK(run_process({"diff", "-r", folder.path / "task", folder.path / "answer"}).status == 1);
    CHECK(contains(read_file("labs/README.md"), name + "/task.md"));
    CHECK(contains(read_file("tests/labs_test.cpp"), "check_lab(\"" + name));
  }
}

TEST_CASE("labs: a student's work is never overwritten") {
  const Folder folder;
  REQUIRE(start({"01-primitives", folder.path}).status == 0);  // an empty folder will do
  write_file(folder.path / "builtins.cpp", "mine");
  for (const fs::path& target : {folder.path, folder.path / "builtins.cpp"}) {
    const Run run = start({"--solved", "01-primitives", target});
    CHECK(run.status == 2);
    CHECK(contains(run.err, "is there already"));
  }
  CHECK(read_file(folder.path / "builtins.cpp") == "mine");
}

TEST_CASE("labs: a wrong call says what is wrong, and writes nothing") {
  const Folder folder;
  CHECK(contains(start({"primitives", folder.path / "a"}).err, "\n01-primitives "));
  CHECK(contains(start({"01-primitives"}).err, "usage:"));
  CHECK(start({"01-primitives", "--solved"}).status == 2);
  CHECK(start({"01-primitives", folder.path / "a", "--solved"}).status == 2);
  CHECK(fs::is_empty(folder.path));
}

TEST_SUITE_BEGIN("labs");

TEST_CASE("labs: the primitives") {
  check_lab("01-primitives", "WRONG ANSWER",
            {{"builtins.cpp", "retain(x[0].cell()->value())", "(x[0].cell()->value())",
              "CRASH: memory was used after"},
             {"builtins.cpp", "const Owned answer", "const Value answer", "LEAK"}});
}

TEST_CASE("labs: the printer") {
  check_lab("02-printer", "WRONG ANSWER",
            {{"printer.cpp", "rests.back() == nullptr; rests.pop_back()) text += ')';",
              "rests.back() == nullptr;) text.reserve(1);", "HANG"}});
}

TEST_CASE("labs: the reader") {
  check_lab("03-reader", "WRONG ANSWER",
            {{"reader.cpp", "(in_comment && text[0] != '\\n')", "in_comment", "WRONG ANSWER"}});
}

TEST_CASE("labs: eval and apply") {
  check_lab("04-eval", "WRONG ANSWER",
            {{"eval.cpp", "return retain(name->global);", "return name->global;", "CRASH"}});
}

TEST_CASE("labs: tail calls") {
  check_lab("05-tail-calls", "LOST TAIL CALL",
            {{"eval.cpp", "frame.form = next->value().cell();",
              "frame.form = next->value().cell(); return run(frame);", "LOST TAIL CALL"}});
}

TEST_CASE("labs: freeing") {
  check_lab("06-freeing", "LEAK",
            {{"cell.cpp", "dead->next = std::exchange(pending, dead);",
              "free_value(dead->value()); delete_cell(dead);", "CRASH: the C++ stack overflowed"}});
}

TEST_CASE("labs: if and let") {
  check_lab("07-if-let", "WRONG ANSWER",
            {{"builtins.cpp", "eval(name->next, frame.scope)", "eval(name->next, inner.cell())",
              "WRONG ANSWER"}});
}

TEST_CASE("labs: integers") {
  check_lab("08-integers", "WRONG ANSWER",
            {{"builtins.cpp", "  if (has_failed(check_integers(x))) return failed;\n", "",
              "WRONG ANSWER"}});
}

TEST_CASE("labs: macros") {
  check_lab("09-macros", "WRONG ANSWER",
            {{"sild.cpp", "return tail(frame.scope);", "return eval(frame.scope, frame.scope);",
              "LOST TAIL CALL"}});
}

TEST_CASE("labs: catch and throw") {
  check_lab("10-catch-throw", "WRONG ANSWER",
            {{"builtins.cpp", "const Owned both", "const Value both", "LEAK"}});
}

TEST_CASE("labs: dynamic scope") {
  check_lab("11-dynamic-scope", "WRONG ANSWER",
            {{"builtins.cpp", "make_cell(nil, retain(list(frame.scope)))",
              "retain(list(frame.scope))", "WRONG ANSWER"}});
}

TEST_CASE("labs: set!") {
  check_lab("12-set", "WRONG ANSWER",
            {{"builtins.cpp", "const Owned old = binding->value();", "", "LEAK"}});
}

TEST_CASE("labs: mark and sweep") {
  check_lab("13-mark-sweep", "WRONG ANSWER",
            {{"heap.cpp", "    release(cell->value());\n", "", "LEAK"}});
}

TEST_CASE("labs: they need no sanitizers, and no tools but a compiler, make and a shell's own") {
  const Folder folder;
  const std::string script = R"sh(
      mkdir "$0/bin"
      for tool in sh make g++ as ld awk basename cat cmp cp cut dirname echo grep ls mkdir rm sed sleep
      do ln -s "$(which $tool)" "$0/bin"; done
      PATH=$0/bin; unset MAKEFLAGS MAKELEVEL
      labs/start --solved 12-set "$0/lab" && cd "$0/lab" && make test WANTED=-fsanitize=nothing)sh";
  const Run run = run_process({"sh", "-c", script, folder.path});
  CHECK_MESSAGE(run.status == 0, run.out, run.err);
  CHECK(contains(run.out, "This compiler has no sanitizers"));
}

TEST_SUITE_END();
