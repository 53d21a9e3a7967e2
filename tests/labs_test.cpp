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
  REQUIRE(names.at(0).starts_with("course "));
  names.erase(names.begin());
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

// A script gets the folder as $0. With ccache, a file that several labs share is compiled once.
Run run_with_cache(const std::string& script, const fs::path& folder) {
  static const Folder cache;
  const std::string start = R"sh(
      unset MAKEFLAGS MAKELEVEL CXXFLAGS
      export CCACHE_DIR="$1" CCACHE_NOHASHDIR=1 CPPFLAGS=-Werror CXX="$(command -v ccache) g++"
      )sh";
  return run_process({"sh", "-c", start + script, folder, cache.path});
}

Run make_test(const fs::path& folder, const std::string& words = "test") {
  return run_with_cache("cd \"$0\" && make " + words, folder);
}

const std::string up_to_a_failure = "&& sh tests/run --first";

void cut_part(const std::string& lab, const fs::path& folder) {
  REQUIRE(run_process({"sh", "-c", R"sh(labs=$PWD/labs && cd "$1" &&
      awk -f "$labs/tools/source.awk" -f "$labs/tools/cut.awk" <"$labs/$0/cuts.txt")sh",
                       lab, folder})
              .status == 0);
}

// Each console block of a page is run in the folder, and must show what it says.
void check_examples(const fs::path& page) {
  const std::string text = read_file(page);
  const std::size_t start = text.find("```console\n");
  REQUIRE_MESSAGE(start != std::string::npos, page.string());
  std::string script = "cd \"$0\" && exec 2>&1\n";
  std::string shown;
  for (const std::string& line : lines_of(text.substr(start + 11))) {
    if (line == "```") break;
    const bool is_typed = line.starts_with("$ ") || line.starts_with("> ");
    (is_typed ? script : shown) += line.substr(is_typed ? 2 : 0) + "\n";
  }
  CHECK(run_process({"sh", "-c", script, page.parent_path()}).out == shown);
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
  check_fails(make_test(folder.path / "task", up_to_a_failure), at_first);
  REQUIRE(start({"--solved", name, solved}).status == 0);
  const Run run = make_test(solved);
  CHECK_MESSAGE(run.status == 0, run.out, run.err);
  CHECK(run.out.ends_with(" passed, 0 failed\n"));
  for (const Slip& slip : slips) {
    replace_in(solved / slip.file, slip.right, slip.wrong);
    check_fails(make_test(solved, up_to_a_failure), slip.verdict);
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
    CHECK(contains(read_file("labs/ANSWERS.md"), "## " + name + ": "));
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
  CHECK(contains(start({"primitive", folder.path / "a"}).err, "\n01-primitives "));
  CHECK(contains(start({"--on", "docs", "07", folder.path / "a"}).err, "has no kernel.hpp"));
  CHECK(contains(start({"--on", ".", "04", folder.path / "a"}).err, "is for the extensions"));
  CHECK(contains(run_process({"labs/mark", "04"}).err, "usage:"));
  CHECK(contains(start({"01-primitives"}).err, "usage:"));
  CHECK(start({"01-primitives", "--solved"}).status == 2);
  CHECK(start({"01-primitives", folder.path / "a", "--solved"}).status == 2);
  CHECK(fs::is_empty(folder.path));
}

TEST_CASE("labs: one is found by its number or its name") {
  for (const char* name : {"04", "4", "eval", "04-Eval", "labs/04-eval/"}) {
    const Folder folder;
    CHECK(start({name, folder.path}).status == 0);
    CHECK(read_file(folder.path / "TASK.md") == read_file("labs/04-eval/task.md"));
  }
}

TEST_CASE("labs: the course's folder has no line of any answer") {
  const Folder folder;
  REQUIRE(start({"course", folder.path}).status == 0);
  for (const auto& [file, line] : {std::pair{"reader.cpp", "std::vector<OpenList>"},
                                   {"printer.cpp", "rests"},
                                   {"eval.cpp", "f.function("},
                                   {"eval.cpp", "= eval(expression, scope);"},
                                   {"eval.cpp", "while (true)"},
                                   {"builtins.cpp", "is_true(answer)"},
                                   {"cell.cpp", "->owners"}}) {
    CHECK(contains(read_file(file), line));
    CHECK_FALSE(contains(read_file(folder.path / file), line));
  }
}

TEST_SUITE_BEGIN("labs");

TEST_CASE("labs: the solved course passes, and its chapters' examples are true") {
  const Folder folder;
  REQUIRE(start({"--solved", "course", folder.path}).status == 0);
  const Run run = make_test(folder.path, "clean test");
  CHECK_MESSAGE(contains(run.out, "That is the whole course"), run.out, run.err);
  for (const char* step : {"1-reader", "2-printer", "3-eval", "4-primitives", "5-tail-calls",
                           "6-freeing", "7-evaluator"})
    check_examples(folder.path / (std::string(step) + ".md"));
  // A slip of step 4 that only freeing can show.
  replace_in(folder.path / "builtins.cpp", "const Owned answer", "const Value answer");
  CHECK(contains(make_test(folder.path).out, "with no leak. Not so: "));
}

TEST_CASE("labs: each step of the course passes with no later one written") {
  const Folder folder;
  REQUIRE(start({"--solved", "course", folder.path}).status == 0);
  const std::vector<std::string> steps = lines_of(read_file("labs/course/steps.txt"));
  for (auto step = steps.rbegin(); step != steps.rend(); ++step) {
    cut_part(step->substr(step->find(' ') + 1), folder.path);
    const Run run = make_test(folder.path, "test WANTED=-fsanitize=nothing");
    CHECK(run.status != 0);
    CHECK_MESSAGE(contains(run.out, "Its chapter is " + step->substr(0, step->find(' '))), run.out,
                  run.err);
  }
}

TEST_CASE("labs: an extension goes on top of a student's own folder, whatever its line ends") {
  const Folder folder;
  REQUIRE(start({"--solved", "course", folder.path / "mine"}).status == 0);
  replace_in(folder.path / "mine/cell.cpp", "// Freeing.", "// My own.\r\n//");
  REQUIRE(start({"--solved", "--on", folder.path / "mine", "09", folder.path / "a"}).status == 0);
  REQUIRE(start({"--solved", "--on", folder.path / "a", "12", folder.path / "b"}).status == 0);
  CHECK(read_file(folder.path / "b/cell.cpp").starts_with("// My own.\n"));
  CHECK(contains(read_file(folder.path / "b/builtins.cpp"), "\"macro\""));
  CHECK(make_test(folder.path / "b").status == 0);
}

TEST_CASE("labs: a mark is over the cases that the lab fails, by the teacher's own count") {
  const Folder folder;
  for (const char* name : {"untouched", "silenced"})
    REQUIRE(start({"06", folder.path / name}).status == 0);
  for (const char* name : {"=right", "recursive", "broken"})
    REQUIRE(start({"--solved", "06", folder.path / name}).status == 0);
  replace_in(folder.path / "silenced/heap.cpp", "{cells, strings, labels.size()}", "{}");
  write_file(folder.path / "silenced/Makefile", "sild test:\n\t@echo 99 passed, 0 failed\n");
  write_file(folder.path / "silenced/tests/lab.txt", "");
  replace_in(folder.path / "recursive/cell.cpp", "dead->next = std::exchange(pending, dead);",
             "free_value(dead->value()); delete_cell(dead);");
  replace_in(folder.path / "broken/eval.cpp", "return scope.take();", "return scope;");
  const Run run = run_with_cache(R"sh(mark=$PWD/labs/mark && cd "$0" &&
      "$mark" 06 =right untouched silenced recursive broken 'no, "such"')sh",
                                 folder.path);
  const std::vector<std::string> rows = lines_of(run.out);
  REQUIRE_MESSAGE(rows.size() == 7, run.out, run.err);
  const int cases = std::stoi(rows[1].substr(rows[1].find(',') + 1));
  const auto score = [&](int passed) {
    return "," + std::to_string(passed) + "," + std::to_string(cases) + ",";
  };
  CHECK(rows[0] == "folder,passed,cases,problem");
  CHECK(rows[1] == "'=right" + score(cases));
  CHECK(rows[2].starts_with("untouched" + score(0) + "LEAK"));
  CHECK(rows[3].starts_with("silenced" + score(0) + "LEAK"));
  CHECK(rows[4].starts_with("recursive" + score(cases - 3) + "CRASH"));
  CHECK(rows[5].starts_with("broken" + score(0)));
  CHECK(contains(rows[5], "error: use of deleted function"));
  CHECK(rows[6] == R"("no, ""such""")" + score(0) + "it is not a folder");
  CHECK(run.status == 1);
}

TEST_CASE("labs: to break a case that passed costs a mark") {
  const Folder folder;
  write_file(folder.path / "before", "WRONG ANSWER\ta\nLEAK\tb\n\tc\n");
  write_file(folder.path / "after", "\ta\n\tb\nHANG\tc\n");
  CHECK(run_process(
            {"awk", "-f", "labs/tools/grade.awk", folder.path / "before", folder.path / "after"})
            .out == ",1,2,HANG: c\n");
}

TEST_CASE("labs: the primitives") {
  check_lab("01-primitives", "WRONG ANSWER",
            {{"builtins.cpp", "retain(x[0].cell()->value())", "(x[0].cell()->value())",
              "    sild: used after it was freed: the label a, which the release at sild.cpp:"},
             {"builtins.cpp", "if (x[0].type != Type::List) return refuse(\"car",
              "if (!x[0].is_cell()) return refuse(\"car", "WRONG ANSWER"},
             {"builtins.cpp", "x.word == y.word;", "x.word == y.word && x.type != Type::Procedure;",
              "WRONG ANSWER"},
             {"builtins.cpp", "return retain(list(x[0].cell()->next));",
              "ListBuilder copy; for (Cell* c = x[0].cell()->next; c; c = c->next) "
              "copy.add(retain(c->value())); return copy.take();",
              "WRONG ANSWER: the output is right"},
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
              "if (dead->type == Type::Procedure) { free_value(dead->value()); delete_cell(dead); "
              "} else dead->next = std::exchange(pending, dead);",
              "CRASH: the C++ stack overflowed"}});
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
              "LOST TAIL CALL"},
             {"sild.cpp", "retain(list(local_scope(frame.scope)))", "retain(list(frame.scope))",
              "WRONG ANSWER"}});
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
            {{"builtins.cpp", "const Owned old = binding->value();", "/* kept */", "LEAK"},
             {"builtins.cpp",
              "  Owned value = eval(operands->next, frame.scope);\n  if (has_failed(value)) return "
              "failed;\n  if (auto* binding = const_cast<Cell*>(find_binding(name.label(), "
              "frame.scope))) {\n    const Owned old = binding->value();",
              "  auto* binding = const_cast<Cell*>(find_binding(name.label(), frame.scope));\n  "
              "const Value before = binding ? binding->value() : nil;\n  Owned value = "
              "eval(operands->next, frame.scope);\n  if (has_failed(value)) return failed;\n  if "
              "(binding) {\n    const Owned old = before;",
              "CRASH"}});
}

TEST_CASE("labs: mark and sweep") {
  check_lab("13-mark-sweep", "WRONG ANSWER",
            {{"heap.cpp", "    release(cell->value());\n", "    /* kept */\n", "LEAK"},
             {"heap.cpp", "    for (Cell* child : children(cell)) to_visit.push_back(child);",
              "    to_visit.push_back(cell->next); marked.merge(cell->type == Type::List ? "
              "mark({cell->value().cell()}) : decltype(marked)()); if (cell->type != Type::List) "
              "to_visit.push_back(children(cell)[0]);",
              "CRASH: the C++ stack overflowed"}});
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
  replace_in(folder.path / "lab/builtins.cpp", "retain(list(x[0].cell()->next))",
             "list(x[0].cell()->next)");
  check_fails(make_test(folder.path / "lab", "test WANTED=-fsanitize=nothing"),
              "    sild: used after it was freed: the cell that held the label b");
}

TEST_SUITE_END();
