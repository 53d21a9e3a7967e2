// Drawings and traces. tests/transcripts/views.md has their exact text.
#include <cstdlib>

#include "tests/support.hpp"
#include "views/screen.hpp"
#include "views/trace.hpp"

using namespace sild;

namespace {

bool has_graphviz() { return std::system("command -v dot >/dev/null") == 0; }

}  // namespace

TEST_CASE("wide and combining characters take the columns that a terminal gives them") {
  CHECK(columns("aλ") == 2);
  CHECK(columns("車") == 2);
  CHECK(columns("e\u0301") == 1);
  CHECK(printable("a\tb\x1B\xFF") == "a b\uFFFD\uFFFD");
}

TEST_CASE("a huge value is clipped, with a note, and fits the screen") {
  for (const std::string value :
       {"(range 0 1000000)", "(fold (lambda (x n) (list x)) () (range 0 100000))",
        "(fold (lambda (x n) (list x x)) () (range 0 200))"}) {
    const Run boxes = run_sild({"--cells", value});
    CHECK(contains(boxes.out, "clipped"));
    CHECK(lines_of(boxes.out).size() < 300);
    for (const std::string& line : lines_of(boxes.out)) CHECK(columns(line) <= 80);
    const Run dot = run_sild({"--dot", value});
    CHECK(contains(dot.out, "clipped"));
    CHECK(lines_of(dot.out).size() < 700);
  }
}

TEST_CASE("a trace clips long values and deep indentation") {
  const Run run =
      run_sild({"--trace", "(define (f xs) (if xs (+ 1 (f (cdr xs))) 0)) (f (range 0 200))"});
  CHECK(run.out == "200\n");
  CHECK(contains(run.err, "[depth 200]"));
  for (const std::string& line : lines_of(run.err)) CHECK(columns(line) < 200);
}

TEST_CASE("a trace hides the prelude's insides") {
  const Run run =
      run_sild({"--trace", "(sort (lambda (a b) (< a b)) (filter - (map + (range 0 3))))"});
  CHECK(run.out == "(0 1 2)\n");
  CHECK(contains(run.err, " with a = "));
  CHECK_FALSE(contains(run.err, "_"));
  CHECK_FALSE(contains(run.err, "xs"));
}

TEST_CASE("Graphviz shows any label or string as its text" * doctest::skip(!has_graphviz())) {
  const Run graph = run_sild({"--dot", "--no-warnings", "(read)"},
                             R"((<b> {a|b} "&amp;" \N x\ "q\" ]; \\l  z"))");
  const Run svg = run_process({"dot", "-Tsvg"}, graph.out);
  CHECK(svg.err.empty());
  for (const char* text : {">&lt;b&gt;<", ">{a|b}<", ">&quot;&amp;amp;&quot;<", R"(>\N<)",
                           R"(>x\<)", R"(>&quot;q\&quot; ]; \\l)"}) {
    CHECK_MESSAGE(contains(svg.out, text), std::string(text));
  }
}

TEST_CASE("all that --dot writes is one valid picture" * doctest::skip(!has_graphviz())) {
  for (const char* program : {"(display hi) '(a) 1 '(b \"\uFFFF\")", "'(a) (car 1)", "'(a) (exit)",
                              "(define x 1)", "(let ((|<x> 1)) (lambda () |<x>))"}) {
    const Run svg = run_process({"dot", "-Tsvg"}, run_sild({"--dot", program}).out);
    CHECK_MESSAGE((svg.status == 0 && svg.err.empty()), program);
    CHECK_MESSAGE(contains(svg.out, "<svg"), program);
    CHECK(svg.out.find("<svg") == svg.out.rfind("<svg"));
    CHECK_FALSE(contains(svg.out, "\uFFFF"));
  }
}

TEST_CASE("a trace of calls has two lines for each, and a trace clips long lists of cells") {
  const Run calls = run_sild(
      {"--trace=calls", "(define (fact n) (if (= n 0) 1 (* n (fact (- n 1))))) (fact 10)"});
  CHECK(lines_of(calls.err).size() == 22);
  const Run steps = run_sild({"--trace", "(atom (map list (range 0 1000)))"});
  CHECK(contains(steps.err, "[made #10-#1009]"));
  CHECK(list_numbers({1, 3, 5, 7, 9, 11, 13, 15}) == "#1 #3 #5 #7 #9 #11 and 2 more");
}

TEST_CASE("--html writes a whole page, and changes no result") {
  const Run run = run_sild({"--html", "(display \"</script>\") (car (list))"});
  CHECK(run.status == 1);
  CHECK(contains(run.err, "TypeError"));
  CHECK(run.out.starts_with("<!doctype html>"));
  CHECK(contains(run.out, "\"output\":\"\\u003c/script>\\n\""));
  CHECK_FALSE(contains(run.out, "http://"));
  CHECK(run_sild({"--html", "-t", "(fold (lambda (a b) ()) 0 (range 0 100000))"}).status == 3);
}
