// Seeded random values and programs.
#include <algorithm>
#include <random>
#include <set>

#include "input/foreign.hpp"
#include "tests/fuzz/targets.hpp"
#include "tests/support.hpp"
#include "views/json.hpp"
#include "views/trace.hpp"

using namespace sild;

namespace {

class Generator {
 public:
  explicit Generator(unsigned seed) : random_(seed) {}

  std::string datum(int depth) {
    if (depth == 0 || below(3) == 0) return atom();
    return below(8) == 0 ? "'" + datum(depth - 1) : list(depth);
  }

  std::string list(int depth) {
    return "(" + several(below(5), [&] { return datum(depth - 1); }) + ")";
  }

  // Mostly the right number of operands, so that many programs get far before they fail.
  std::string kernel_form(int depth) {
    if (depth == 0 || below(5) == 0) return below(4) == 0 ? atom() : "'" + list(2);
    const std::string op = pick({"quote", "car", "cdr", "cons", "atom", "eq", "cond", "cons"});
    const std::size_t usual = op == "cond" ? 1 + below(5) : op == "cons" || op == "eq" ? 2 : 1;
    const std::string head = below(30) == 0  ? kernel_form(1)
                             : below(9) == 0 ? "(cond " + op + ")"
                                             : op;
    return "(" + head + " " +
           several(below(30) == 0 ? below(4) : usual, [&] { return kernel_form(depth - 1); }) + ")";
  }

  // Each @ of a pattern becomes a smaller form.
  std::string form(int depth) {
    if (depth == 0)
      return pick({"x", "y", "x", "0", "2", "()", "'(1 2)", "'((a) b)", "\"s\"", "car", "f"});
    const std::string pattern = pick({"(cons @ (list @))",
                                      "(list @ @)",
                                      "(car (list @))",
                                      "(cdr @)",
                                      "(eq @ @)",
                                      "(not @)",
                                      "(+ 1 @)",
                                      "(cond @ @ @)",
                                      "(if @ @ @)",
                                      "(and @ @)",
                                      "(or @ @)",
                                      "(when @ @ @)",
                                      "(unless @ @)",
                                      "(let ((x @) (y @)) @)",
                                      "((lambda (x y) @) @ @)",
                                      "((lambda (x & y) @) @ @ @)",
                                      "(lambda (x) @)",
                                      "(@ @)",
                                      "(f @)",
                                      "(f @ @)",
                                      "((macro (y) y) @)",
                                      "(eval '@)",
                                      "(apply f (list @))",
                                      "(map (lambda (y) @) '(1 2))",
                                      "(begin (define x @) @)",
                                      "(equal @ @)",
                                      "(let* ((x @) (y @)) @)",
                                      "(let f ((x @)) @)",
                                      "`(a ,@(list @) (b , @))",
                                      "(group atom (list @ @))",
                                      "(parse (show @))",
                                      "(take 1 (list @))",
                                      "(+ 1.5 @)",
                                      "((lambda (let if) @) (lambda (& x) 1) begin)",
                                      "(let ((if let) (let when) (list and)) @)",
                                      "((lambda (let) (let)) (lambda () @))",
                                      "(begin (eval '(define if or)) @)",
                                      "(if (eval '(define if begin)) @ @)",
                                      "(begin (eval '(define let list)) @)",
                                      "(if @ @ @ @)",
                                      "(let () @)",
                                      "@",
                                      "@"});
    std::string text;
    for (const char c : pattern)
      text += c == '@' && !text.ends_with(',') ? form(depth - 1) : std::string(1, c);
    return text;
  }

  std::string bytes(std::size_t most) {
    std::string text;
    for (std::size_t count = below(most + 1); count > 0; --count) {
      text += below(3) == 0 ? pick({",", ",,", "λ", "\\", "x4", "\"", " "})
                            : std::string(1, static_cast<char>(below(256)));
    }
    return text;
  }

  std::size_t below(std::size_t n) { return random_() % n; }

 private:
  std::string pick(std::initializer_list<const char*> words) {
    return words.begin()[below(words.size())];
  }

  std::string atom() {
    if (below(6) == 0) return std::to_string(static_cast<std::int64_t>(random_()) >> below(64));
    return pick({"a",
                 "b",
                 "()",
                 "car",
                 "quote",
                 "λ",
                 "doesn't",
                 "a,b",
                 "007",
                 "-0",
                 "+1",
                 "1.50",
                 "#t",
                 "#!x",
                 "9223372036854775808",
                 "-9223372036854775808",
                 "..",
                 "\"\"",
                 R"("a\n\t\"\\ ;(")",
                 "\"車\""});
  }

  template <typename Make>
  static std::string several(std::size_t count, const Make& make) {
    std::string text;
    while (count-- > 0) text += make() + " ";
    return text;
  }

  std::mt19937_64 random_;
};

}  // namespace

TEST_CASE("printing then reading gives an equal value") {
  Machine run;
  Generator make(1);
  for (int i = 0; i < 2000; ++i) {
    const std::string datum = make.datum(3);
    run("(define x '" + datum + ")");
    const std::string printed = text_of(temporary(make_label("x")).label()->global);
    CHECK_MESSAGE(run("(equal x '" + printed + ")") == "#t", datum);
  }
}

TEST_CASE("parse undoes show, and join undoes split, whatever the bytes") {
  const Machine run;
  Generator make(6);
  for (int i = 0; i < 2000; ++i) {
    define_global(temporary(make_label("s")), temporary(make_string(make.bytes(30))));
    define_global(temporary(make_label("sep")),
                  temporary(make_string(i % 2 == 0 ? "," : "," + make.bytes(1))));
    run("(define x (list s '" + make.datum(3) + " (parse \"(. , `)\") s))");
    CHECK_MESSAGE(run("(equal x (parse (show x)))") == "#t", run("x"));
    CHECK_MESSAGE(run("(eq s (join sep (split sep s)))") == "#t", run("(list sep s)"));
  }
}

TEST_CASE("what pretty prints fits 80 columns and reads back equal") {
  const Machine run;
  Generator make(7);
  std::string printed;
  ports.output = [&](std::string_view text) { printed += text; };
  std::size_t lines = 0;
  for (int i = 0; i < 400; ++i) {
    const std::size_t depth = make.below(100);
    run("(define x '" + std::string(depth, '(') + make.list(6) + std::string(depth, ')') +
        ") (pretty x)");
    for (const std::string& line : lines_of(printed)) CHECK_MESSAGE(line.size() <= 80, printed);
    lines += lines_of(printed).size();
    define_global(temporary(make_label("s")), temporary(make_string(std::exchange(printed, {}))));
    CHECK_MESSAGE(run("(equal x (parse s))") == "#t", run("s"));
  }
  CHECK(lines > 2000);
}

TEST_CASE("decimal arithmetic agrees with integer arithmetic on the scaled values") {
  const Machine run;
  Generator make(8);
  const auto spelt = [](std::int64_t n, std::size_t places) {
    std::string digits = std::to_string(n < 0 ? -n : n);
    digits.insert(0, places + 1 - std::min(digits.size(), places + 1), '0');
    return (n < 0 ? "-" : "") + digits.insert(digits.size() - places, ".");
  };
  const auto scaled = [&] {
    return (static_cast<std::int64_t>(make.below(20'000'000)) - 10'000'000) >> make.below(24);
  };
  for (int i = 0; i < 3000; ++i) {
    const std::int64_t a = scaled();
    const std::int64_t b = scaled();
    const std::size_t places = 1 + make.below(6);
    const std::string operands = spelt(a, places) + " " + spelt(b, places + 1) + ")";
    INFO(operands);
    CHECK(run("(+ " + operands) == spelt(a * 10 + b, places + 1));
    CHECK(run("(- " + operands) == spelt(a * 10 - b, places + 1));
    CHECK(run("(* " + operands) == spelt(a * b, 2 * places + 1));
    CHECK(run("(< " + operands) == (a * 10 < b ? "#t" : "()"));
    if (b != 0)
      CHECK(run("(= " + spelt(a, places) + " (/ (* " + operands + " " + spelt(b, places + 1) +
                "))") == "#t");
  }
}

TEST_CASE("a program and its data give the same, however their bytes are cut") {
  Generator make(9);
  constexpr std::array pieces = {"(read-line)",
                                 "(read)",
                                 "(list (read) (read-line))",
                                 " ",
                                 "\t",
                                 "\n",
                                 "\r\n",
                                 "\r",
                                 "; note",
                                 ";",
                                 "λ",
                                 " 1;2",
                                 " 'a",
                                 "(read) (a | b c | d)",
                                 "(read) (: ;)\n)",
                                 " #|a#|b|#\n|#",
                                 " #;(x) ",
                                 R"("s\n" )",
                                 "(display (read-line))",
                                 "\xEF\xBB\xBF"};
  std::size_t answers = 0;
  for (int i = 0; i < 1500; ++i) {
    std::string bytes;
    for (std::size_t n = make.below(14); n > 0; --n) bytes += pieces.at(make.below(pieces.size()));
    const auto run_in_pieces = [&](std::size_t most) {
      const Machine machine;
      std::string told;
      std::size_t at = 0;
      Input input("pieces", [&] {
        std::string piece = bytes.substr(at, most > 9 ? most : 1 + make.below(most));
        at += piece.size();
        return piece;
      });
      ports = {&input, [&](std::string_view text) { told += text; }};
      show_warning = [&](const Excerpt& place, std::string_view words) {
        told += place.where().append(words);
      };
      try {
        for (Owned form; is_true(form = read_code(input));)
          told += text_of(temporary(evaluate(form.cell()))) + "\n";
      } catch (const Error& error) {
        told += error.message;
      }
      show_warning = nullptr;
      return told;
    };
    const std::string whole = run_in_pieces(1000);
    CHECK_MESSAGE(run_in_pieces(1) == whole, bytes);
    CHECK_MESSAGE(run_in_pieces(7) == whole, bytes);
    answers += lines_of(whole).size();
  }
  CHECK(answers > 2000);
}

TEST_CASE("the laws of car, cdr and cons") {
  Machine run;
  Generator make(2);
  for (int i = 0; i < 1000; ++i) {
    run("(define x '" + make.datum(3) + ")");
    run("(define xs '" + make.list(3) + ")");
    CHECK(run(R"((list (same (car (cons x xs)) x) (same (cdr (cons x xs)) xs) (atom (cons x xs))
                       (or (atom xs) (equal (cons (car xs) (cdr xs)) xs)) (eq (atom x) (eq x x))))") ==
          "(#t #t () #t #t)");
  }
}

TEST_CASE("random kernel programs agree with the evaluator written in Sild") {
  Machine run;
  run(read_file("examples/eval.sld"));
  has_defined = false;  // to that evaluator, as to a one-liner, any label is data
  Generator make(3);
  int failures = 0;
  for (int i = 0; i < 4000; ++i) {
    const std::string program = make.kernel_form(3);
    const std::string direct = run(program);
    const std::string indirect = run("(evaluate '" + program + ")");
    // A program with two faults may meet either first, so only the fact of failing must agree.
    const bool fails = direct.starts_with('!');
    failures += fails ? 1 : 0;
    CHECK_MESSAGE((fails ? indirect.starts_with('!') : indirect == direct), program);
  }
  CHECK(failures > 400);
  CHECK(failures < 3000);
}

TEST_CASE("random programs give the same when watched, and each cell that is made is freed once") {
  Generator make(4);
  int failures = 0;
  for (int i = 0; i < 3000; ++i) {
    const std::string program = "(define x 1) (define (f x) (list x x)) " + make.form(3);
    std::string result;
    std::set<CellNumber> live;
    {
      Recorder recorder;
      const CheckedHeap heap;
      recorder.take_step = [&](const Step& step) {
        for (const CellNumber number : step.made) CHECK(live.insert(number).second);
        for (const CellNumber number : step.freed) CHECK(live.erase(number) == 1);
        CHECK_FALSE(trace_step(step).empty());
      };
      result = run_recorded(recorder, program);
    }
    CHECK_MESSAGE(live.empty(), program);
    const CheckedHeap heap;
    CHECK_MESSAGE(run_unrecorded(program) == result, program);
    failures += result.starts_with('!') ? 1 : 0;
  }
  CHECK(failures > 300);
  CHECK(failures < 2400);
}

TEST_CASE("random programs, which rebind the library's names, end the same under every view") {
  Generator make(10);
  int sound = 0;
  int faulty = 0;
  for (int i = 0; i < (sanitized ? 3 : 12); ++i) {
    std::string forms = "(define x 1) (define (f x) (list x x))\n";
    for (int n = 0; n < 40; ++n) forms += make.form(3) + "\n";
    const Run plain = run_sild({"--max-steps=3000", "-i"}, forms);
    for (const char* view : {"--trace", "--trace=calls", "--cells", "--dot"}) {
      const Run run = run_sild({"--max-steps=3000", view, "-i"}, forms);
      CHECK_MESSAGE(run.status == 0, view, forms);
      if (contains(view, "trace")) CHECK_MESSAGE(run.out == plain.out, forms);
    }
    for (const std::string& line : lines_of(forms)) {
      const Run alone = run_sild({"--max-steps=3000", "-e", line});
      const Run page = run_sild({"--max-steps=3000", "--html", "-e", line});
      CHECK_MESSAGE(page.status == alone.status, line);
      CHECK_MESSAGE(page.err == alone.err, line);
      CHECK_MESSAGE(contains(page.out, "\"output\":" + json::quoted(alone.out)), line);
      ++(page.status == 0 ? sound : faulty);
    }
  }
  CHECK(sound > 10);
  CHECK(faulty > 10);
}
