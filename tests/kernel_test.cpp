// The top-level files, which the Makefile has copied to a folder of their own and built there.
#include <algorithm>

#include "tests/support.hpp"
#include "views/screen.hpp"

namespace fs = std::filesystem;

namespace {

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
  if (small.status != 0) {  // the same file and line, and but for the column the same words
    const std::size_t end = small.err.find(": ");
    CHECK(full.err.starts_with(small.err.substr(0, end + 1)));
    CHECK(contains(full.err, small.err.substr(end)));
  }
}

}  // namespace

TEST_CASE("the kernel builds alone with no warning") {
  CHECK(read_file(alone() / "warnings").empty());
}

TEST_CASE("the kernel is nine plain files") {
  int files = 0;
  for (const auto& file : fs::directory_iterator(".")) {
    if (!file.path().string().ends_with("pp") || file.path().filename() == "main.cpp") continue;
    ++files;
    for (const char* word : {"template <", "[[gnu", "__builtin", "#if", "layers/"})
      CHECK_MESSAGE(!contains(read_file(file), word), file.path().string(), word);
  }
  CHECK(files == 9);
}

TEST_CASE("the kernel alone runs one-liners, files and heredocs as the full binary does") {
  check_as_full({"(car (quote (a b)))", R"('("s\n\x01λ" 007 -7 `(,a ,@b)))"});
  check_as_full({"examples/church.sld"});
  check_as_full({"examples/japanese.sld"});
  check_as_full({}, "#!/usr/bin/env sild\r\n(define x 'a) ; note\r\n(display x \"b\") x");
  std::string program;
  for (const std::string& line : lines_of(read_file("tests/cases/primitives.txt") + "\n")) {
    if (line.starts_with("> ")) program += line.substr(2) + "\n";
    if (!line.empty() || program.empty()) continue;
    check_as_full({}, program);
    program.clear();
  }
}

TEST_CASE("the kernel alone refuses a label with no binding just where the full binary does") {
  for (const char* program :
       {"(cons a ()) (define x 'a) x\n(cons y ())", "(define x y)", "((lambda (x) (cons x y)) a)",
        "((lambda (x) x) a) b", "(define (f) (cons #t (cons 12 (cons -3 (cons #f ()))))) (f)"})
    check_as_full({}, program);
  CHECK(run_alone({"(define debug ()) (cond debgu 1 2)"}).err ==
        "<arg>:1: NameError: debgu has no binding\n");
}

TEST_CASE("the kernel alone reads comments and line ends as the full binary does") {
  for (const char* program : {"a ; b\rc ; d\r\n\"e\r\nf\rg\"\r\r\n(car ())", "#| a\n\n#|",
                              "'(a #;)", "'(a #| b #| c |#\n|# #;(d e) #; #;f g #f) #;h"})
    check_as_full({}, program);
}

TEST_CASE("the kernel alone does not take a failed read for the end of its input") {
  for (const char* redirection : {"</", "<&-"}) {
    const Run run =
        run_process({"sh", "-c", std::string("exec \"$0\" ") + redirection, alone() / "a.out"});
    CHECK(run.err == "sild: Error: cannot read <stdin>\n");
    CHECK(run.status == 1);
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
        std::string("(define (f) (cons 'a (f))) (f)"),
        std::string("(define (f x) (display (f (cond (f x) a)))) (f 1)"),
        std::string("(define (f x) (f x) x) (f 1)")}) {
    const Run run = run_alone({}, program);
    CHECK(run.err == "<stdin>:1: LimitError: too many nested calls\n");
    CHECK(run.status == 1);
  }
}

TEST_CASE("the kernel alone gives the file and line of an error") {
  const Folder folder;
  const std::string file = folder.path / "a.sld";
  write_file(file, "#!/bin/sild\n; a comment\n(define (f x)\n  (cons 'a\n    (car x)))\n");
  CHECK(run_alone({file, "(f '(()))\n(f 'b)"}).err ==
        file + ":5: TypeError: car expected a non-empty list, got b\n");
  CHECK(run_alone({file, "'a\n\n(f)"}).err.starts_with("<arg>:3: ArityError"));
  CHECK(run_alone({}, "a\n(b\n (c)\n").err ==
        "<stdin>:2: SyntaxError: the input ends inside a list\n");
  CHECK(run_alone({}, "a\nb\n)").err == "<stdin>:3: SyntaxError: unexpected )\n");
  CHECK(run_alone({}, "(define (f)\n (f) a)\n\n(f)").err.starts_with("<stdin>:2: LimitError"));
  for (const fs::path& path : {folder.path, folder.path / "missing"})
    CHECK(run_alone({path}).err == "sild: Error: cannot read " + path.string() + "\n");
}

TEST_CASE("the kernel alone traces each form, its value and the cells alive") {
  const Run run = run_alone({"--trace", "((lambda (x) (cons x ())) a)"});
  CHECK(run.out == "(a)\n");
  CHECK(run.err ==
        "((lambda (x) (cons x ())) a)  [10 alive]\n"
        "  (lambda (x) (cons x ()))  [10 alive]\n"
        "  => (PROC (x) (cons x ()))  [11 alive]\n"
        "  call (PROC (x) (cons x ()))  [12 alive]\n"
        "  go on to (cons x ())  [12 alive]\n"
        "=> (a)  [11 alive]\n");
}

TEST_CASE("the kernel has at most ten hooks") {
  const std::string header = read_file("kernel.hpp");
  const std::size_t start = header.find("namespace hook {");
  const std::string hooks = header.substr(start, header.find("}  // namespace hook") - start);
  CHECK(std::count(hooks.begin(), hooks.end(), ';') <= 10);
}

TEST_CASE("a student's slips in the kernel get a message, and no crash" *
          doctest::test_suite("slow")) {
  const Folder folder;
  run_process({"sh", "-c", "cp *.[ch]pp \"$0\"", folder.path});
  replace_in(folder.path / "cell.hpp", "just a word\n};", "just a word\n  Character,\n};");
  replace_in(folder.path / "sild.cpp", R"(if (word == "#f") return nil;)", R"(
        if (word == "new") return Value{Type::Character, 1};
        if (word == "failed") return make_string(brief(failed));
        if (word == "leak") return retain(make_cell(make_string("s"), make_cell(make_label("a"), nil)));
        if (word == "odd") throw 1;
        if (word[0] >= '0' && word[0] <= '9')
          return Value{Type::Integer, std::stoll(std::string(word))};)");
  REQUIRE(run_process({"sh", "-c", "cd \"$0\" && cat *.cpp | g++ -std=c++20 -x c++ -", folder.path})
              .status == 0);
  const auto check = [&](const std::string& program, const std::string& expected, int status) {
    const Run run = run_process({folder.path / "a.out", program});
    CHECK(run.out + run.err == expected);
    CHECK(run.status == status);
  };
  check("(cons new ()) failed", "(#<added>)\n\"#<failed>\"\n", 0);
  check("(define 1 'a)", "<arg>:1: TypeError: define expected a name, not 1\n", 1);
  check("(define (1) a)", "<arg>:1: TypeError: define expected a name, not 1\n", 1);
  check("'99999999999999999999", "<arg>:1: Error: C++ threw an exception: stoll\n", 1);
  check("'(a odd)", "<arg>:1: Error: C++ threw an exception that nothing caught\n", 1);
  check("'leak", "(\"s\" a)\nsild: leak: cells: 2, strings: 1, labels: 1\n", 1);
}

// Each is a diff block, and then a block with one command and its output.
TEST_CASE("the tour's change to the kernel works" * doctest::test_suite("slow")) {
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
    replace_in(file, before, after);
    const std::string command = (line += 2)->substr(2);
    std::string shown;
    while (*++line != "```") shown += *line + "\n";
    CHECK(run_process({"sh", "-c", "cd \"$0\" && exec 2>&1 && " + command, folder.path}).out ==
          shown);
  }
  CHECK(exercises == 1);
}

TEST_CASE("but for main, each layer includes only the kernel, itself and those before it") {
  const std::vector<std::string> layers = {"runtime",  "numbers", "input",     "library",
                                           "compiler", "rows",    "views",     "reports",
                                           "shell",    "marking", "playground"};
  CHECK(std::distance(fs::directory_iterator("layers"), {}) == std::ssize(layers));
  for (auto layer = layers.begin(); layer != layers.end(); ++layer) {
    for (const auto& file : fs::directory_iterator("layers/" + *layer)) {
      if (!file.path().string().ends_with("pp") || file.path().filename() == "main.cpp") continue;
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
