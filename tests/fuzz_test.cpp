// The fuzzer's properties, on the inputs that are kept in tests/fuzz/inputs/.
#include <random>

#include "tests/fuzz/targets.hpp"
#include "tests/support.hpp"

TEST_CASE("the fuzzer's kept inputs") {
  for (const auto& entry : std::filesystem::directory_iterator("tests/fuzz/inputs")) {
    INFO(entry.path().string());
    CHECK(reader_holds(read_file(entry.path())));
    CHECK(rows_hold(read_file(entry.path())));
    CHECK(evaluator_holds(read_file(entry.path())));
    CHECK(compiler_holds(read_file(entry.path())));
    CHECK(prompt_holds(read_file(entry.path())));
  }
}

TEST_CASE("on any lines, the prompt moves on and ends") {
  constexpr std::array pieces = {"(",  ")",  "\n", "\n", " ",    "'",    "`",          ",",
                                 "\"", "\\", ".",  "a",  "\xFF", "\x1B", "(read)",     "“",
                                 ";",  ":",  "\r", "#",  "car",  "\xE8", "(read-line)"};
  std::mt19937 random(5);
  for (int i = 0; i < 300; ++i) {
    std::string lines;
    for (auto count = random() % 30; count > 0; --count) lines += pieces[random() % pieces.size()];
    CHECK_MESSAGE(prompt_holds(lines), lines);
  }
}

TEST_CASE("a line that starts with something unreadable is reported once") {
  for (const std::string line : {")", ") (exit 9)", ",)", "`)", "“a”", "‘a", "\xFF", "\x01",
                                 "(a\n\x01", "(read)\n)", R"("a\q")"}) {
    const Run run = run_sild({"-i"}, line + "\n(+ 1 2)\n");
    CHECK_MESSAGE(run.out == "3\n", line);
    CHECK_MESSAGE(contains(run.err, "SyntaxError"), line);
    CHECK_MESSAGE(run.err.find("SyntaxError") == run.err.rfind("SyntaxError"), line);
  }
}
