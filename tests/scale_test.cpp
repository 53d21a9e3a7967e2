// Large input: no stack may overflow, and streams must not grow.
#include "shell/memory.hpp"
#include "shell/stack.hpp"
#include "tests/support.hpp"
#include "views/screen.hpp"

using sild::repeat;

namespace {

constexpr std::size_t million = 1'000'000;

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

TEST_CASE("the memory of freed texts serves for cells" * doctest::skip(sanitized)) {
  const Run run = run_shell(
      "ulimit -d 100000; sild '(length (map show (range 0 1000000))) (length (range 0 3500000))'",
      {});
  CHECK_MESSAGE(run.out == "1000000\n3500000\n", run.err);
}

TEST_CASE("a million nested scopes") {
  check_output(repeat("(let ((x 1)) (+ x ", million) + "0" + repeat("))", million), "1000000");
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

TEST_CASE("every tail position runs in constant space") {
  for (const std::string tail :
       {"(cond () 0 n @)", "(cond () 0 @)", "(if n @)", "(if () 0 @)", "(and n @)", "(or () @)",
        "(when n 0 @)", "(unless () 0 @)", "(begin 0 @)", "(let ((m n)) 0 @)", "((lambda () @))",
        "((macro (x) x) @)", "(let* ((m n)) @)", "(let g ((m n)) @)", "(apply f (list (- n 1)))",
        "(eval (list f (- n 1)))"}) {
    const std::string body = filled(tail, "(f (- n 1))");
    for (const auto& [when, depth] : {std::pair{"never", "10"}, {"always", "200"}}) {
      const Run run = run_sild({"--compile", when, "--max-depth", depth,
                                "(define (f n) (if (= n 0) 'done " + body + ")) (f 20000)"});
      CHECK_MESSAGE(run.out == "done\n", tail);
      CHECK_MESSAGE(run.peak_cells < 2000, tail);
    }
  }
  const Run macro =
      run_sild({"(define m (macro (n) (if (= n 0) ''done (list m (- n 1))))) (m 20000)"});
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
  for (const std::string line : {"(define x 1)", "(define (f x) (g x))"}) {
    CHECK(run_in_32_mb("yes '" + line + "' | head -n 500000 | sild; echo $?").out == "0\n");
  }
  CHECK(run_in_32_mb("seq 500000 | sed 's/.*/a,b&,&.5/' | sild /dev/fd/3 3<<'EOF'\n" +
                     std::string(R"((display (let loop ((sum 0) (line (read-line)))
  (if (eq line #eof) sum (loop (+ sum (number (caddr (split "," line)))) (read-line)))))
EOF)"))
            .out == "125000500000.0\n");
}

TEST_CASE("group needs no more memory for keys that share their cells" * doctest::skip(sanitized)) {
  CHECK(run_in_32_mb("sild '(define keys (fold (lambda (ks n) (cons (cons n (car ks)) ks)) (list "
                     "()) (range 0 16000)))' "
                     "'(define (tower) (fold (lambda (x n) (list x x)) 1 (range 0 99)))' "
                     "'(length (group (lambda (k) k) (append keys keys (list (tower) (tower)))))'")
            .out == "16002\n");
}

// A search that went back over the text would run into the limit on a test's time.
TEST_CASE("search and split take one pass over repetitive text") {
  const std::string part = '"' + repeat("a", 4 * million) + "b\"";
  const std::string text = '"' + repeat("a", 12 * million) + "b\"";
  check_output("(define (f part text) (list (search part text) (length (split part text)))) (f " +
                   part + " " + text + ")",
               "(8000000 2)");
}

TEST_CASE("the words of a long text come out whole, whether or not they repeat") {
  check_output(R"((define words (map (lambda (n) (show (% (* n n) 9973))) (range 0 50000)))
                  (equal (split (join " " words)) words))",
               "#t");
}

// Escaping the whole string at each step would run into the limit on a test's time.
TEST_CASE("a trace looks at no more of a long string than it shows") {
  const Run run = run_sild({"--trace"}, "(define (f s n) (if (= n 0) 'done (f s (- n 1)))) (f \"" +
                                            repeat("λ\\n", 3 * million) + "\" 3000)");
  CHECK(run.out == "done\n");
}

TEST_CASE("counting the rows that -w keeps takes no memory" * doctest::skip(sanitized)) {
  CHECK(run_in_32_mb("seq 3000000 | sild -w '(= (% $1 2) 0)' -a NR").out == "1500000\n");
}

TEST_CASE("a form that is still alive keeps its place, when dead ones are forgotten") {
  const std::string dead = repeat("(define x '(1 2 3))\n", 3000);
  const Run run =
      run_sild({}, dead + "(define g (let ((y 1)) (lambda () (car y))))\n" + dead + "(g)");
  CHECK(run.err.starts_with("<stdin>:3001:35: TypeError"));
  CHECK(contains(run.err, "in (g) at <stdin>:6002:1"));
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

TEST_CASE("a runaway ends in a LimitError within the memory that is allowed" *
          doctest::skip(sanitized)) {
  for (const std::string program :
       {"(define (f) (+ 1 (f))) (f)", "(define (f x) (f (cons x x))) (f ())",
        "(define xs (range 0 9999)) (define (f) (eval `(list ,@xs (f)))) (f)",
        "(define (f x xs) (f (+ x 0.01) (cons x xs))) (f 0 ())"}) {
    for (const char* option : {"--compile=never", "--compile=hot"}) {
      const Run run = run_sild({"--max-memory=40", option, program});
      CHECK_MESSAGE(contains(run.err, "LimitError: out of memory"), program);
      CHECK(run.status == 1);
    }
  }
}

TEST_CASE("memory that cells or the stack have used can be used by the other" *
          doctest::skip(sanitized)) {
  const std::string deep = "(f 40000)\n";
  const std::string wide = "(length (range 0 2000000))\n";
  const Run run =
      run_sild({"--max-memory=60", "-i"}, "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1)))))\n" +
                                              wide + deep + "(f -1)\n" + wide + deep);
  CHECK(run.out == "2000000\n40000\n2000000\n40000\n");
  CHECK(contains(run.err, "LimitError: out of memory"));
}

TEST_CASE("the memory to be had is the least that the machine and each control group can give") {
  const Folder root;
  const auto after = [&](const std::string& path, std::string_view text) {
    std::filesystem::create_directories((root.path / path).parent_path());
    write_file(root.path / path, text);
    return sild::memory_to_be_had(root.path).value_or(0);
  };
  CHECK(after("proc/self/cgroup", "4:memory:/old\n0::/a/b\n") == 0);
  CHECK(after("proc/meminfo", "MemTotal: 9000 kB\nMemAvailable:   900 kB\nSwapFree: 100 kB\n") ==
        1'024'000);
  CHECK(after("sys/fs/cgroup/a/b/memory.max", "max\n") == 1'024'000);
  CHECK(after("sys/fs/cgroup/a/memory.swap.max", "5000\n") == 926'600);
  CHECK(after("sys/fs/cgroup/a/memory.max", "512000\n") == 517'000);
  CHECK(after("sys/fs/cgroup/a/memory.swap.current", "5000\n") == 512'000);
  CHECK(after("sys/fs/cgroup/a/memory.stat", "anon 2000\nfile 400000\nshmem 10000\n") == 500'000);
  CHECK(after("sys/fs/cgroup/a/b/memory.high", "400000\n") == 400'000);
  CHECK(after("sys/fs/cgroup/memory/memory.limit_in_bytes", "300000\n") == 300'000);
  CHECK(after("sys/fs/cgroup/memory/memory.stat", "total_rss 1\ntotal_shmem 9\n") == 299'990);
  CHECK(after("sys/fs/cgroup/memory/old/memory.memsw.limit_in_bytes", "200000\n") == 200'000);
}

// A sanitizer leaves no way to enforce it.
TEST_CASE("--max-memory either holds, or says that it does not") {
  const Run run = run_sild({"--max-memory=2", "(length (range 0 200000))"});
  CHECK(contains(run.err, "does not enforce --max-memory") == sanitized);
  CHECK(contains(run.err, "out of memory") != sanitized);
}

TEST_CASE("the stack can grow though something lies where it hoped to be" *
          doctest::skip(sanitized)) {
  const Machine machine;
  sild::on_large_stack([] {});  // whose first pieces stay
  std::string answer;
  sild::on_large_stack(
      [&] { answer = machine("(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f 50000)"); });
  CHECK(answer == "50000");
}

TEST_CASE("a stack whose addresses are reserved grows, is trimmed and grows again" *
          doctest::skip(sanitized)) {
  const Machine machine;
  std::string answers;
  sild::on_large_stack(
      [&] {
        answers = machine("(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f 200000)");
        answers += sild::trim_stack() ? " trimmed " : " whole ";
        answers += machine("(f 300000)");
      },
      /*reserves=*/true);
  CHECK(answers == "200000 trimmed 300000");
}

TEST_CASE("the prompt goes on after the limit on cells") {
  const Run run = run_sild({"--max-cells=5000", "-i"},
                           "(define xs (range 0 4000))\n(range 0 4000)\n(length xs)\n");
  CHECK(run.out == "4000\n");
  CHECK(contains(run.err, "more than 5000 live cells"));
}

TEST_CASE("operands that wait do not count as cells") {
  const Run run = run_sild({"--max-cells=1300", "(define (g a b) b)",
                            "(define (f n) (if (= n 0) 'done (g (+ n 0) (f (- n 1))))) (f 1000)"});
  CHECK(run.out == "done\n");
}

TEST_CASE("apply lets go of its list once the operands are bound") {
  const Run run = run_sild({"--max-cells=2300", "(define (f & xs) (length (range 0 1000)) 'done)",
                            "(apply f (range 0 1000))"});
  CHECK(run.out == "done\n");
}

// Each would run into the limit on a test's time, if it grew with the square.
TEST_CASE("walking along a long string, and sets of multiples, take linear time") {
  for (const std::string letter : {"a", "λ"}) {
    check_output("(define text \"" + repeat(letter, million) + R"(")
        (list (let loop ((s text) (n 0)) (if (= (length s) 0) n (loop (drop 1 s) (+ n 1))))
              (length (filter (lambda (i) (eq (drop i (take (+ i 1) text)) (take 1 text)))
                              (range 0 (length text) 3)))))",
                 "(1000000 333334)");
  }
  check_output("(length (unique (range 0 (* 85229 400000) 85229)))", "400000");
}

TEST_CASE("an expression may name thousands of columns") {
  std::string names;
  std::string header;
  for (int i = 0; i < 9000; ++i) {
    names += " $c" + std::to_string(i);
    header += "c" + std::to_string(i) + " ";
  }
  const Run run =
      run_sild({"(define (f) '$c1)", "-n", "(list (f) (let (($c0 5)) (+" + names + ")))"},
               header + "\n" + repeat(repeat("1 ", 9000) + "\n", 20));
  CHECK(run.out == repeat("$c1 9004\n", 20));
}
