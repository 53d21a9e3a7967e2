// The top-level files, which the Makefile has copied to a folder of their own and built there.
#include <algorithm>

#include "tests/support.hpp"
#include "views/screen.hpp"

namespace fs = std::filesystem;

namespace {

fs::path alone() {
  const char* folder = std::getenv("SILD_ALONE");
  return fs::absolute(folder != nullptr ? folder : "build/release/alone");
}

// The sanitized build reports any leak on standard error, and changes the status.
Run run_alone(std::vector<std::string> arguments, const std::string& input = "") {
  arguments.insert(arguments.begin(), alone() / "a.out");
  Run plain = run_process(arguments, input);
  arguments.front() = alone() / "sanitized";
  const Run checked = run_process(arguments, input);
  CHECK(checked.err == plain.err);
  CHECK(checked.status == plain.status);
  return plain;
}

void check_as_full(const std::vector<std::string>& arguments, const std::string& input = "") {
  const Run small = run_alone(arguments, input);
  const Run full = run_sild(arguments, input);
  INFO(input, small.err, full.err);
  CHECK(small.out == full.out);
  CHECK(small.status == full.status);
  if (small.status != 0) CHECK(contains(full.err, small.err.substr(std::string("sild").size())));
}

}  // namespace

TEST_CASE("the kernel builds alone with no warning") {
  CHECK(read_file(alone() / "warnings").empty());
}

TEST_CASE("the kernel is eight plain files") {
  int files = 0;
  for (const auto& file : fs::directory_iterator(".")) {
    if (!file.path().string().ends_with("pp")) continue;
    ++files;
    for (const char* word : {"template <", "[[gnu", "__builtin", "#if", "layers/"})
      CHECK_MESSAGE(!contains(read_file(file), word), file.path().string(), word);
  }
  CHECK(files == 8);
}

TEST_CASE("the kernel alone runs one-liners, files and heredocs as the full binary does") {
  check_as_full({"(car (quote (a b)))", R"('("s\n\x01λ" 007 -7 `(,a ,@b)))"});
  check_as_full({"examples/church.sld"});
  check_as_full({"examples/japanese.sld"});
  check_as_full({}, "#!/usr/bin/env sild\r\n(define x 'a) ; note\r\n(display x \"b\") x");
  std::string program;
  for (const std::string& line : lines_of(read_file("tests/programs/kernel.txt") + "\n")) {
    if (line.starts_with("> ")) program += line.substr(2) + "\n";
    if (!line.empty() || program.empty()) continue;
    // Only the full binary looks out for a dotted pair, or a word processor's quote.
    if (!contains(program, "(a . b)") && !contains(program, "’")) check_as_full({}, program);
    program.clear();
  }
}

TEST_CASE("the kernel alone loops by tail calls, and gives an error for too great a depth") {
  using sild::repeat;
  CHECK(run_alone({}, "(define (last xs) (cond (cdr xs) (last (cdr xs)) (car xs))) (last '(" +
                          repeat("a ", 50'000) + "z))")
            .out == "z\n");
  const std::string nest = repeat("(", 50'000) + repeat(")", 50'000);
  CHECK((run_alone({}, "'" + nest).out == nest + "\n"));
  for (const std::string& program :
       {nest, repeat("(car ", 50'000) + "a" + repeat(")", 50'000),
        std::string("(define (f) (cons a (f))) (f)"),
        std::string("(define (f x) (display (f (cond (f x) a)))) (f 1)"),
        std::string("(define (f x) (f x) x) (f 1)")}) {
    const Run run = run_alone({}, program);
    CHECK(run.err.starts_with("sild: LimitError"));
    CHECK(run.status == 1);
  }
}

// Each is a diff block, and then a block with one command and its output.
TEST_CASE("the tour's exercises on the kernel work" * doctest::test_suite("slow")) {
  const std::vector<std::string> lines = lines_of(read_file("docs/tour.md"));
  int exercises = 0;
  for (auto line = lines.begin(); (line = std::find(line, lines.end(), "```diff")) != lines.end();
       ++exercises) {
    const Folder folder;
    run_process({"sh", "-c", "cp *.[ch]pp \"$0\"", folder.path});
    const fs::path file = folder.path / (++line)->substr(4);
    std::string before;
    std::string after;
    while (*++line != "```") {
      if (line->front() != '+') before += line->substr(1) + "\n";
      if (line->front() != '-') after += line->substr(1) + "\n";
    }
    std::string text = read_file(file);
    REQUIRE(contains(text, before));
    write_file(file, text.replace(text.find(before), before.size(), after));
    const std::string command = (line += 2)->substr(2);
    std::string shown;
    while (*++line != "```") shown += *line + "\n";
    CHECK(run_process({"sh", "-c", "cd \"$0\" && exec 2>&1 && " + command, folder.path}).out ==
          shown);
  }
  CHECK(exercises == 5);
}

TEST_CASE("each layer includes only the kernel, itself and the layers before it") {
  const std::vector<std::string> layers = {"runtime",  "numbers",   "input", "library",
                                           "compiler", "rows",      "views", "reports",
                                           "shell",    "playground"};
  CHECK(std::distance(fs::directory_iterator("layers"), {}) == std::ssize(layers));
  for (auto layer = layers.begin(); layer != layers.end(); ++layer) {
    for (const auto& file : fs::directory_iterator("layers/" + *layer)) {
      if (!file.path().string().ends_with("pp")) continue;
      for (const std::string& line : lines_of(read_file(file))) {
        if (!line.starts_with("#include \"") || !contains(line, "/") || line.ends_with(".inc\""))
          continue;
        const std::string folder = line.substr(10, line.find('/') - 10);
        CHECK_MESSAGE((std::find(layers.begin(), layer + 1, folder) <= layer), file.path().string(),
                      line);
      }
    }
  }
}
