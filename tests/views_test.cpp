// Drawings and traces. tests/transcripts/views.md has their exact text.
#include <unistd.h>

#include "tests/support.hpp"
#include "views/screen.hpp"

using namespace sild;

namespace {

bool has_graphviz() { return access("/usr/bin/dot", X_OK) == 0; }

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
  const Run graph = run_sild({"--dot", R"('(<b> {a|b} "&amp;" \N x\ "q\" ]; \\l  z"))"});
  const Run svg = run_process({"dot", "-Tsvg"}, graph.out);
  CHECK(svg.err.empty());
  for (const char* text : {">&lt;b&gt;<", ">{a|b}<", ">&quot;&amp;amp;&quot;<", R"(>\N<)",
                           R"(>x\<)", R"(>&quot;q\&quot; ]; \\l)"}) {
    CHECK_MESSAGE(contains(svg.out, text), std::string(text));
  }
}
