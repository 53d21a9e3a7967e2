// Large input: no stack may overflow, and streams must not grow.
#include <sys/resource.h>

#include "tests/support.hpp"
#include "views/screen.hpp"

using sild::repeat;

namespace {

constexpr std::size_t million = 1'000'000;

void check_output(const std::string& program, const std::string& expected) {
  const Run run = run_sild({}, program);
  CHECK(run.err.empty());
  CHECK_MESSAGE((run.out == expected + "\n"), run.out.substr(0, 200));
}

// Puts a form in place of the pattern's @, if it has one.
std::string filled(std::string pattern, std::string_view form) {
  return contains(pattern, "@") ? pattern.replace(pattern.find('@'), 1, form) : pattern;
}

// Runs a command with so little memory that a leak, or a copy of its input, would not fit.
Run run_in_32_mb(const std::string& command) {
  return run_shell("ulimit -v 32000; " + command, {});
}

}  // namespace

TEST_CASE("a million elements are read, printed and freed") {
  const std::string list = "(" + repeat("a ", million) + "z)";
  check_output("'" + list, list);
  check_output("(+ " + repeat("1 ", million) + ")", "1000000");
  check_output("(cond " + repeat("(cdr '(a)) no ", million / 2) + "yes)", "yes");
}

TEST_CASE("a million levels of nesting are read, compared, printed and freed") {
  const std::string nest = repeat("(", million) + "a" + repeat(")", million);
  check_output("(define x '" + nest + ") (equal x '" + nest + ") x", "#t\n" + nest);
  check_output("(atom " + repeat("'", million) + "a)", "()");
  CHECK(contains(run_sild({}, repeat("(", million)).err, "SyntaxError"));
}

TEST_CASE("a million nested calls") {
  check_output(repeat("(+ 1 ", million) + "0" + repeat(")", million), "1000000");
  check_output(repeat("(", million) + "cond" + repeat(" cond)", million), "cond");
  check_output("(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f 1000000)", "1000000");
  const Run failed =
      run_sild({"(define (f n) (if (= n 0) (car n) (+ 1 (f (- n 1))))) (f 1000000)"});
  CHECK(contains(failed.err, "TypeError"));
  CHECK(lines_of(failed.err).size() < 10);
}

TEST_CASE("a million chained closures") {
  check_output(
      "(define f (fold (lambda (k n) (lambda (x) (+ 1 (k x)))) - (range 0 1000000))) (f 0)",
      "1000000");
  check_output(
      "(apply apply (fold (lambda (xs n) (list apply xs)) (list + '(1 2)) (range 0 1000000)))",
      "3");
}

TEST_CASE("the prelude handles a million elements, at a small depth" * doctest::skip(sanitized)) {
  const Run run = run_sild({"--max-depth=100", R"((define xs (range 0 1000000))
      (length (append xs (reverse xs))) (fold + 0 (filter (lambda (x) (< x 4)) (map + xs)))
      (for-each - xs) (equal xs (map + xs)) (member 999999 xs) (nth 999999 xs)
      (assoc 999999 (map list xs)) (apply + xs) (length (explode (implode (map - xs)))))"});
  CHECK(run.out == "2000000\n6\n#t\n(999999)\n999999\n(999999)\n499999500000\n6888889\n");
}

TEST_CASE("the library handles a million elements and a million levels" *
          doctest::skip(sanitized)) {
  check_output(R"((define xs (range 0 1000000)) (define nest (fold (lambda (x n) (list a x)) () xs))
      (list (length (split (join " " xs))) (length (group - xs)) (apply max (take 999999 xs))
            (equal nest (parse (show nest))) (length (find-all a nest)) (length `(,@xs ,@xs))
            (length (group car (list (list nest) (list nest)))) (search "z" (implode xs))
            (equal nest (eval (list 'quasiquote nest))) (apply + (cons 0.5 xs))))",
               "(1000000 1000000 999998 #t 1000000 2000000 1 () #t 499999500000.5)");
  CHECK(run_shell("sild '(pretty (fold list () (range 0 1000000)))' | sild '(cadr (read))'", {})
            .out == "999999\n");
}

TEST_CASE("sort handles a million elements" * doctest::skip(sanitized)) {
  check_output("(car (sort > (range 0 1000000)))", "999999");
}

TEST_CASE("every tail position runs in constant space") {
  for (const std::string tail :
       {"(cond () 0 n @)", "(cond () 0 @)", "(if n @)", "(if () 0 @)", "(and n @)", "(or () @)",
        "(when n 0 @)", "(unless () 0 @)", "(begin 0 @)", "(let ((m n)) 0 @)", "((lambda () @))",
        "((macro (x) x) @)", "(let* ((m n)) @)", "(let g ((m n)) @)", "('if n @)",
        "(apply f (list (- n 1)))", "(eval (list f (- n 1)))"}) {
    const std::string body = filled(tail, "(f (- n 1))");
    const Run run =
        run_sild({"--max-depth=10", "(define (f n) (if (= n 0) done " + body + ")) (f 20000)"});
    CHECK_MESSAGE(run.out == "done\n", tail);
    CHECK_MESSAGE(run.peak_cells < 2000, tail);
  }
  const Run macro =
      run_sild({"(define m (macro (n) (if (= n 0) done (list m (- n 1))))) (m 20000)"});
  CHECK(macro.out == "done\n");
  CHECK(macro.peak_cells < 2000);
}

TEST_CASE("streams of different data, lines and forms need no more memory" *
          doctest::skip(sanitized)) {
  const std::string lines =
      R"sh(seq 500000 | sed 's/.*/(atom (lambda (p&) "a string that has the number & in its middle" &.5))/' | )sh";
  const std::string count = "'(define (f n) (if (eq (next) #eof) n (f (+ n 1)))) (f 0)'";
  CHECK(run_in_32_mb(lines + "sild '(define next read)' " + count).out == "500000\n");
  CHECK(run_in_32_mb(lines + "sild '(define next read-line)' " + count).out == "500000\n");
  CHECK(run_in_32_mb(lines + "sild -q; echo $?").out == "0\n");
  CHECK(run_in_32_mb("seq 500000 | sed 's/.*/a,b&,&.5/' | sild /dev/fd/3 3<<'EOF'\n" +
                     read_file("bench/jobs/column.sld") + "EOF")
            .out == "125000500000.0\n");
}

TEST_CASE("exhausted memory is a LimitError" * doctest::skip(sanitized)) {
  for (const std::string command :
       {"sild '(define (f x) (f (cons x x))) (f ())'", "sild '(define (f) (+ 1 (f))) (f)'",
        "sild '(define (f s) (f (implode (list s s)))) (f 1)'", "yes '(' | sild",
        "sild '(read-line)' </dev/zero", "seq 9999999 | sed 's/$/x/' | sild '(read-all)'"}) {
    const Run run = run_in_32_mb(command);
    CHECK_MESSAGE(contains(run.out, "LimitError: out of memory"), command);
    CHECK(run.status == 1);
    CHECK(run.peak_cells > 0);
  }
}

TEST_CASE("the default limits stop a runaway under 2 GiB" * doctest::skip(sanitized)) {
  for (const std::string program :
       {"(define (f x) (+ 1 (f x))) (f 1)", "(define (f x) (f (cons x x))) (f ())",
        "(define m (macro () (list + 1 (list m)))) (m)",
        "(define (f s) (f (implode (list s s)))) (f 1)"}) {
    const Run run = run_shell("ulimit -v 2097152; sild '" + program + "'", {});
    CHECK_MESSAGE(contains(run.out, "LimitError: more than"), program);
  }
}

TEST_CASE("with no ulimit, any runaway recursion stays below 2 GiB" * doctest::skip(sanitized)) {
  for (const std::string program :
       {"(define (f) (list 1 (eval (quote (f))))) (f)", "(define (f) (+ 1 (apply f ()))) (f)",
        "(define m (macro () (m))) (m)", "(define (f) `(((((,(f))))))) (f)",
        "(define (f a b c d e) (f a b c d (f a b c d e))) (f 1 2 3 4 5)"}) {
    CHECK_MESSAGE(contains(run_sild({program}).err, "LimitError: more than"), program);
  }
#ifdef __linux__  // where the unit is the KiB
  rusage children{};
  getrusage(RUSAGE_CHILDREN, &children);
  CHECK(children.ru_maxrss < 2097152);
#endif
}

TEST_CASE("depth owes nothing to ulimit -s, and 4.9 million calls fit 2 GiB" *
          doctest::skip(sanitized)) {
  const std::string count = "sild '(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1)))))' ";
  CHECK(run_shell("ulimit -s 64 -v 2097152; " + count + "'(f 4900000)'", {}).out == "4900000\n");
  CHECK(run_shell(count + "'(f 5000000)'", {}).out == "5000000\n");
  CHECK(run_shell(count + "--max-depth 6000000 '(f 5900000)'", {}).out == "5900000\n");
}

TEST_CASE("operands that wait have their own allowance of cells") {
  const Run run = run_sild({"--max-cells=1300", "(define (g a b) b)",
                            "(define (f n) (if (= n 0) done (g (+ n 0) (f (- n 1))))) (f 1000)"});
  CHECK(run.out == "done\n");
}

TEST_CASE("apply lets go of its list once the operands are bound") {
  const Run run = run_sild({"--max-cells=2300", "(define (f & xs) (length (range 0 1000)) done)",
                            "(apply f (range 0 1000))"});
  CHECK(run.out == "done\n");
}

TEST_CASE("the default depth and the default cells are to be had at once" *
          doctest::skip(sanitized || sizeof(void*) < 8)) {
  for (const std::string body : {"(+ 1 @)", "(list @)", "(let ((x @)) x)"}) {
    const std::string call = filled(body, "(f (- n 1) a b c d e)");
    check_output("(define (f n a b c d e) (if (= n 0) 0 " + call + "))" +
                     "(begin (f 4990000 1 2 3 4 5) done)",
                 "done");
  }
}

// A 32-bit build has larger frames, and no room for a larger stack.
TEST_CASE("the default depth is to be had through each way of calling" *
          doctest::skip(sanitized || sizeof(void*) < 8)) {
  for (const std::string body : {"(list n @)", "(+ 1 2 @)", "(let ((x @)) x)"}) {
    const std::string call = filled(body, "(f (- n 1))");
    check_output("(define (f n) (if (= n 0) 0 " + call + ")) (begin (f 4900000) done)", "done");
  }
}
