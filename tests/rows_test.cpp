// Rows and CSV, on random and real tables. cases/rows.txt has the cases that are written out.
#include <random>

#include "tests/fuzz/targets.hpp"
#include "tests/support.hpp"

using namespace sild;

namespace {

std::string jumble(std::mt19937& random, std::size_t most) {
  constexpr std::array pieces = {"a",  "λ",    " ",  ",", ";", "\t",
                                 "\"", "\"\"", "\n", "7", ":", "\xE9"};
  std::string text;
  for (auto count = random() % most; count > 0; --count)
    text += pieces.at(random() % pieces.size());
  return text;
}

}  // namespace

TEST_CASE("rows that are written as CSV are read back the same") {
  const Machine machine;
  std::mt19937 random(11);
  for (int i = 0; i < 2000; ++i) {
    const Format format{std::array{",", ";", "\t", "::"}.at(random() % 4), true};
    std::vector<std::vector<std::string>> table(1 + random() % 4);
    std::string text;
    ports.output = [&](std::string_view piece) { text += piece; };
    for (std::vector<std::string>& row : table) {
      const std::size_t most = random() % 4 == 0 ? 1 : 6;  // so that many rows hold nothing
      for (auto count = 1 + random() % 4; count > 0; --count) row.push_back(jumble(random, most));
      ListBuilder fields;
      for (const std::string& field : row) fields.add(make_string(field));
      RowWriter().write(temporary(fields.take()), format);
    }
    CHECK_MESSAGE((rows_of(text, format, 1 + random() % 20) == table), text);
  }
}

TEST_CASE("a table that is printed is read back the same, unless a reader has to stop") {
  constexpr std::array fields = {"a",    "b c", "",  " ",  "x,y", "x;y", "p\\tq", "l\\nm", "\\r",
                                 "\\\"", "x:",  ";", "=1", "'=1", "-x",  "1",     "-12",   "λ"};
  constexpr std::array numerals = {"1.799", "12", "-3.250"};
  const std::vector<std::vector<std::string>> formats = {
      {"--csv"}, {"--csv", "-O;"}, {"--csv", "-F;", "--decimal=,"}, {"--csv", "--decimal=."},
      {"-F,"},   {"-F::"}};
  std::mt19937 random(13);
  int compared = 0;
  for (int i = 0; i < 300; ++i) {
    const std::vector<std::string>& options = formats.at(random() % formats.size());
    const std::size_t width = 1 + random() % 3;
    const bool is_ragged = random() % 4 == 0;
    std::string table;
    for (auto rows = 1 + random() % 3; rows > 0; --rows) {
      table += "(";
      for (auto n = is_ragged ? 1 + random() % 3 : width; n > 0; --n) {
        table += random() % 8 == 0 ? std::string(numerals.at(random() % numerals.size())) + " "
                                   : '"' + std::string(fields.at(random() % fields.size())) + "\" ";
      }
      table += ")";
    }
    const auto run = [&](std::vector<std::string> more, const std::string& input) {
      more.insert(more.begin(), options.begin(), options.end());
      return run_sild(more, input);
    };
    const Run printed = run({"-a", "'(" + table + ")"}, "");
    REQUIRE(printed.status == 0);
    if (!printed.err.empty()) continue;
    const Run read = run({"-qt", "-a", "(and $1 (equal $ '(" + table + ")))"}, printed.out);
    // -F does not read quotes, a ragged table may look like one column, and 1.799 like a thousand.
    if (options[0] != "--csv" && contains(printed.out, "\"")) continue;
    if (read.status == 1 && is_ragged && contains(read.err, "most rows are not")) continue;
    if (read.status == 1 && contains(read.err, "--decimal")) continue;
    CHECK_MESSAGE(read.status == 0, table, " under ", options.front(), " as ", printed.out,
                  read.err);
    ++compared;
  }
  CHECK(compared > 100);
}

TEST_CASE("rows do not depend on how their bytes arrive") {
  std::mt19937 random(12);
  for (int i = 0; i < 1500; ++i) {
    const std::string text = (i % 9 == 0 ? "sep=;\r\n" : "") + jumble(random, 30);
    CHECK_MESSAGE(rows_hold(text), text);
  }
}

TEST_CASE("-w and -n need no more memory for more rows" * doctest::skip(sanitized)) {
  CHECK(
      run_shell(
          R"(ulimit -v 32000; seq 600000 | sed 's/.*/"a long name, number &",&.5/' | sild --csv -w '(> $2 9)' -n '(list NR $1)' | tail -n 1)",
          {})
          .out == "600000,\"a long name, number 600000\"\n");
}

TEST_CASE("a quote that never closes meets the limit on a line" * doctest::test_suite("slow")) {
  const Run run = run_shell("(printf 'a\\n\"'; yes \"$(seq -s, 999)\") | sild --csv -n NR", {});
  CHECK(contains(run.out, "<stdin>:2:1: LimitError: a quote is still open"));
}

TEST_CASE("CSV is read as Python reads it" * doctest::test_suite("slow")) {
  const Run run = run_process({"python3", "tests/csv_against_python.py", binary()});
  CHECK_MESSAGE(run.status == 0, run.out, run.err);
}
