// The compiler against the kernel. cases/compiler.txt has the cases that are written out.
#include <random>

#include "tests/fuzz/targets.hpp"
#include "tests/support.hpp"
#include "views/screen.hpp"

using namespace sild;

namespace {

// In a pattern, @ becomes any smaller form, # one that is likely a number, and ? likely a list.
// clang-format off
constexpr std::array any_forms = {
    "(cond @ @ @ @ @)", "(cond @ @)", "(if @ @ @)", "(if @ @)", "(and @ @ @)", "(or @ @ @)", "(and)",
    "(when @ @ @)", "(unless @ @)", "(begin @ @)", "(begin)", "(not @)", "(null ?)", "(atom @)",
    "(eq @ @)", "(same xs ?)", "(< # #)", "(<= # #)", "(>= # #)", "(> # 1)", "(= # #)", "(< # # #)",
    R"((< "10" "9"))", "(let ((n #) (xs ?)) @ @)", "(let* ((y @) (n #) (y y)) @)", "(let () @)",
    "(let loop ((n 2) (y @)) (if (< n 1) @ (loop (- n 1) @)))",
    "(let loop ((k 2)) (when (> k 0) (list @ (loop (- k 1)))))", "(let y ((y @)) y)",
    "((lambda (y & xs) @) @ @ @)", "((lambda (n) @) #)", "(((lambda (y) (lambda (n) @)) @) #)",
    "(g @)", "(g y)", "(h @ @)", "(h n xs)", "(h n @)", "(y @)", "(@ @)", "(m @)", "(it)", "(all @ @)", "(q @)", "(same (q 1) (q 1))", "(h @)",
    "((lambda (y) (y @ @)) if)", "((lambda (+ if) @) - begin)", "(apply h (list @ @))",
    "(apply + ?)", "(apply g @)", "(apply list ?)", "(eval '@)", "(car ?)", "(cadr ?)", "(display @)",
    "(max # #)", "(if (> n 0) (f (- n 1) ? @) @)", "(if (> n 0) (f (- n 1) xs y) @)", "(let ((1 2)) 1)",
    "(begin (rebind) @)", "(list (rebind) # @)", "(if (rebind) @ @)", "(g (rebind))", "(lambda (y) y)",
    "(via y @)", "(via @ @)", "(same (via y 1) (via y 1))", "(same (via quote n) (via quote n))",
    "(late @)", "(same (late n) (late n))", "(later @)", "((later @))", "(twice @)", "(m (m @))",
    "#", "#", "?", "?"};
constexpr std::array number_forms = {
    "(+ # #)", "(- # 1)", "(* # #)", "(% # 3)", "(/ # 2)", "(+ # # #)", "(- #)", "(length ?)", "(abs #)",
    "(if @ # #)", "(g #)", "(+ (g #) 2)", "(let ((n #)) (g n))", "(fold + 0 ?)", "(car xs)", "(m #)",
    "(+ (begin (rebind) 1) 2)", "(or (and @ #) #)", "@"};
constexpr std::array list_forms = {
    "(cons # ?)", "(cons n xs)", "(cdr ?)", "(cddr xs)", "(list # #)", "(reverse ?)", "(append ? xs)",
    "(map g ?)", "(map (lambda (n) #) ?)", "(filter (lambda (y) @) ?)", "(sort < ?)", "(take 2 ?)",
    "`(1 , # ,@? (, @) , #)", "`(`(a ,, #))", "(g ?)", "(if @ ? ?)", "(cons (g n) (cdr xs))", "@"};
constexpr std::array rebindings = {
    "n 1", "+ -", "- +", "< >", "2 7", "1 2", "if begin", "and or", "g list", "g quote", "g m", "g h",
    "h +", "h if", "m g", "all q", "m it", "list h", "let list", "let* g", "abs -", "map list", "not g", "cadr car",
    "apply h", "when unless", "quasiquote quote", "f (lambda (n xs y) 'new)", "else ()", "length g"};
// clang-format on

class Programs {
 public:
  explicit Programs(unsigned seed) : random_(seed) {}

  std::string next() {
    std::string text =
        "(define n 3) (define xs '(4 5)) (define y car) (define m (macro (x) `(begin ,x)))\n"
        "(define all (macro (& xs) `(let ((y (list ,@xs))) (cons n y)))) (define q (macro (x) "
        "`'(,x)))\n"
        "(define via (macro (f x) `((if 1 ,f 2) (list ,x))))\n"
        "(define late (macro (x) `(begin ,x (rebind) (g (list 1)))))\n"
        "(define later (macro (x) `(let ((k n)) (lambda () (g (list k ,x))))))\n"
        "(define twice (macro (x) `(let ((y ,x)) (if y (m ,x) (m (h y (it)))))))\n"
        "(define it (macro () 'n)) (define (g y) y)\n(define (rebind) (eval '(define ";
    text += pick(rebindings) + ")))\n(define (h n xs) " + form('@', 1) + ")\n";
    text += "(define (f n xs y)\n  " + form('@', 1 + random_() % 4) + ")\n";
    return text + "(f 2 '(3 1 2) g) (list (f 1 (list 1 2 3 4) 7))\n";
  }

 private:
  template <typename Words>
  std::string pick(const Words& words) {
    return words.at(random_() % words.size());
  }

  std::string atom(char kind) {
    if (kind == '#')
      return pick(std::array{"n", "n", "1", "2", "0", "n", "1.5", "4611686018427387904"});
    if (kind == '?') return pick(std::array{"xs", "xs", "'(1 2 3)", "(list n 1)"});
    return pick(std::array{"n", "xs", "y", "2", "()", "'a", "\"s\"", "g", "else", "abs", "'zz",
                           "'(zz)", "#t", "zz"});
  }

  std::string form(char kind, std::size_t depth) {
    if (depth == 0 || random_() % 6 == 0) return atom(kind);
    std::string text;
    for (const char c : kind == '#'   ? pick(number_forms)
                        : kind == '?' ? pick(list_forms)
                                      : pick(any_forms)) {
      const bool is_hole = c == '#' || c == '?' || (c == '@' && !text.ends_with(','));
      text += is_hole ? form(c, depth - 1) : std::string(1, c);
    }
    return text;
  }

  std::mt19937 random_;
};

}  // namespace

TEST_CASE("compiler: random programs that rebind names, fail and recurse do as in the kernel") {
  Programs programs(21);
  const char* wanted = std::getenv("SILD_PROGRAMS");
  const int count = wanted != nullptr ? std::stoi(wanted) : sanitized ? 700 : 4000;
  int failures = 0;
  for (int i = 0; i < count; ++i) {
    const std::string program = programs.next();
    REQUIRE_MESSAGE(compiler_holds(program), program);
    if (i < 500)
      failures +=
          contains(all_seen(program, Compile::Never, {.depth = 150, .steps = 5000}, false), "Error")
              ? 1
              : 0;
  }
  CHECK(failures > 50);
  CHECK(failures < 400);
}

// In a pattern, @ becomes a form that gives a table, and ? one that gives a list.
static std::string random_form(std::mt19937& random, char kind, std::size_t depth) {
  constexpr std::array tables = {
      "(with n ? @)",
      "(with (length ?) @ @)",
      "(without n @)",
      "(g @)",
      "(h @ @)",
      "(k @ ?)",
      "(if (get n @) @ @)",
      "(let ((t @) (xs ?)) @)",
      "(let* ((u @) (t @) (n 2)) @)",
      "(let loop ((n 2) (t @)) (if (= n 0) @ (loop (- n 1) @)))",
      "(or (and @ @) @)",
      "(let loop ((u @) (i 2)) (if (= i 0) @ (h (loop @ (- i 1)) @)))",
      "(begin ? @)",
      "(let outer ((i 1) (u @)) (let loop ((t @)) (if (= i 0) @ (outer 0 @))))",
      "((let loop ((i 0)) (if (= i 0) loop @)) 1)",
      "((let loop () (lambda (u) @)) @)",
      "(fold (lambda (t x) @) @ ?)",
      "(fold (lambda (v x) (with x v @)) @ ?)",
      "(y @ @)",
      "((lambda (y) (y (get 1 @) @ @)) if)",
      "(car (cons @ ?))",
      "(apply h (list @ @))",
      "(let ((xs (list @ @))) (h (car xs) (k (cadr xs) xs)))",
      "((car (list (lambda () @))))"};
  constexpr std::array lists = {"(entries @)",
                                "(list @ @)",
                                "(cons @ ?)",
                                "(reverse ?)",
                                "(append (cdr (cons 0 ?)) ?)",
                                "(map (lambda (x) @) ?)",
                                "(append (cdr xs) (k xs xs))",
                                "(take 2 ?)"};
  if (depth == 0 || random() % 5 == 0) return kind == '?' ? "xs" : random() % 2 == 0 ? "t" : "u";
  std::string text;
  for (const char c : std::string_view(kind == '?' ? lists.at(random() % lists.size())
                                                   : tables.at(random() % tables.size())))
    text += c == '@' || c == '?' ? random_form(random, c, depth - 1) : std::string(1, c);
  return text;
}

// With no eval and no macro, code has no guards, and lets go of each name at its last use.
TEST_CASE("compiler: random programs that pass tables and lists on do as in the kernel") {
  std::mt19937 random(23);
  int sound = 0;
  for (int i = 0; i < (sanitized ? 400 : 2500); ++i) {
    const std::string program =
        "(define (g t) (with 'g 0 t)) (define (h t u) (with 'h (length u) t)) (define (k t xs) t)"
        "(define (f t u xs n y) " +
        random_form(random, '@', 1 + random() % 4) +
        ") (show (f (with 1 2 ()) (with 2 3 ()) (list 1 2) 1 h))";
    REQUIRE_MESSAGE(compiler_holds(program), program);
    if (i < 200) sound += Machine()(program).starts_with('!') ? 0 : 1;
  }
  CHECK(sound > 150);
}

// There, no table or stack has been grown by an earlier program.
TEST_CASE("compiler: so they do in a new process") {
  Programs programs(22);
  for (int i = 0; i < (sanitized ? 60 : 300); ++i) {
    const std::string program = programs.next();
    const Run kernel =
        run_sild({"--compile=never", "--max-depth=150", "--max-steps=5000"}, program);
    if (contains(kernel.err, "LimitError")) continue;
    const Run compiled = run_sild({"--compile=always"}, program);
    CHECK_MESSAGE(compiled.out + compiled.err == kernel.out + kernel.err, program);
    CHECK(compiled.status == kernel.status);
  }
}

// Compiled code makes no cell for a parameter.
TEST_CASE("compiler: the tests run what users run, unless they ask for something else") {
  const std::string deep = "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f 5000)";
  CHECK(run_sild({deep}).peak_cells < 1000);
  CHECK(run_shell("sild '" + deep + "'", {}).peak_cells < 1000);
  CHECK(run_sild({"--max-depth=9000", deep}).peak_cells > 5000);
  CHECK(run_shell("sild --max-depth 9000 '" + deep + "'", {}).peak_cells > 5000);
}

TEST_CASE("compiler: the limit on depth is met at the same form") {
  for (const std::string body :
       {"(+ 1 (* 1 (f (- n 1))))", "(let ((x (f (- n 1)))) x)", "(car (map f (list (- n 1))))",
        "(list (m (f (- n 1))))", "(list (t (f (- n 1))))", "`(a (,(f (- n 1))))",
        "(if (or () (not (f (- n 1)))) 1 2)", "(list (let g ((k n)) (apply f (list (- k 1)))))",
        "(list (eval (list 'f (- n 1))))", "((macro () (f (- n 1)) 1))", "(begin (f (- n 1)) 1)"}) {
    const std::string program =
        "(define m (macro (x) x)) (define t (macro (x) `(or ,x))) (define (f n) (put n) " + body +
        ") (f 0)";
    for (const std::uint64_t depth : {101U, 102U, 103U, 300U, 301U, sanitized ? 302U : 2500U}) {
      CHECK_MESSAGE((all_seen(program, Compile::Always, {.depth = depth}, false) ==
                     all_seen(program, Compile::Never, {.depth = depth}, false)),
                    body);
    }
  }
}

TEST_CASE("compiler: the usual forms need no help from the kernel") {
  const Machine run(Compile::Always);
  run(R"((define (f n & xs)
           (let* ((g (lambda (x) (* x n))) (ys (map g xs)))
             (unless (null xs) (put) (begin 1 2))
             (let loop ((k 0) (done ()))
               (cond (and (< k 3) (or ys ())) (loop (+ k 1) (cons (abs (- k)) done))
                     `(,@(sort < done) (,(apply max ys)) ,(fold + 0.5 (take 1 ys))))))))");
  const std::uint64_t before = fall_backs;
  CHECK(run("(f 2 3 4)") == "(0 1 2 (8) 6.5)");
  CHECK(fall_backs == before);
}

TEST_CASE("compiler: only what is called often is compiled") {
  const Machine run(Compile::Hot);
  run("(define (f n) (when (> n 0) (eval 1) (f (- n 1))))");
  const std::uint64_t before = fall_backs;  // compiled code hands each eval to the kernel
  run("(f 20)");
  CHECK(fall_backs == before);
  run("(f 1000)");
  CHECK(fall_backs > before + 800);
}

TEST_CASE("compiler: what is too wide or too deep is left to the kernel") {
  std::string names;
  for (int i = 0; i < 70; ++i) names += " x" + std::to_string(i);
  check_output("((lambda (" + names + ") x69)" + repeat(" 7", 70) + ")", "7");
  check_output("((lambda () (+" + repeat(" 1", 100'000) + ")))", "100000");
  check_output("((lambda () " + repeat("(+ 1 ", 100'000) + "0" + repeat(")", 100'002), "100000");
  check_output("((lambda () " + repeat("(if 1 ", 100'000) + "0" + repeat(")", 100'002), "0");
  check_output("((lambda () (cond" + repeat(" () 1", 100'000) + " 2)))", "2");
  check_output("((lambda () (length `(" + repeat("a ", 100'000) + "))))", "100000");
  check_output("((eval (list lambda () (fold (lambda (x n) (list if 1 x x)) 3 (range 0 80)))))",
               "3");
  for (std::size_t width = 58; width < 68; ++width) {
    const std::string ones = repeat(" 1", width);
    check_output("(define (f & xs) (length xs)) ((lambda (xs) (+ (f" + ones +
                     ") (apply f xs))) '(" + ones + "))",
                 std::to_string(2 * width));
  }
}

TEST_CASE("compiler: the closures of one call share their scope, as the kernel's do") {
  for (const char* closures : {
           "(list (lambda () n) (lambda () n) (lambda () n))",
           "(let ((a 1) (b 2)) (list (lambda () a) (lambda () b)))",
           "(list (let ((a 1)) (lambda () a)) (let ((b 2)) (lambda () b)))",
           "(let* ((a 1) (f (lambda () a)) (g (lambda () f))) (list g (lambda () g)))",
       }) {
    const std::string program = filled(
        "(define (make n) @) (define (go n all) (if (= n 0) all (go (- n 1) (cons (make n) all))))"
        "(define all (go 1000 ())) ((caar all))",
        closures);
    const Run kernel = run_sild({"--compile=never", program});
    const Run compiled = run_sild({"--compile=always", program});
    CHECK(compiled.status == 0);
    CHECK(compiled.out == kernel.out);
    CHECK_MESSAGE(compiled.peak_cells <= kernel.peak_cells + 10, closures);
  }
}

TEST_CASE("compiler: large code must be called more often, and more again after a rebinding") {
  const Machine run(Compile::Hot);
  const auto calls_until_compiled = [&](const std::string& name) {
    int calls = 0;
    for (const std::uint64_t before = fall_backs; fall_backs == before; ++calls)
      run("(" + name + " 1)");
    return calls;
  };
  run("(define (g) 1) (define (small x) (g) (eval 1))");
  run("(define (large x) (if x (eval 1) (cond" + repeat(" (= x 1) (list x x)", 100) + ")))");
  const int first = calls_until_compiled("small");
  CHECK(first < 100);
  CHECK(calls_until_compiled("large") > 10 * first);
  for (int i = 0; i < 3; ++i) {
    run("(define (g) 2)");
    calls_until_compiled("small");
  }
  run("(define (g) 3)");
  CHECK(calls_until_compiled("small") > 4 * first);
}

TEST_CASE("compiler: code that is used once and dropped is never hot") {
  const Machine run(Compile::Hot);
  const std::uint64_t before = fall_backs;
  for (int i = 0; i < 1000; ++i) run("((lambda (x) (eval x)) 1)");
  CHECK(fall_backs == before);
}

TEST_CASE("compiler: routines that own each other's code are freed together") {
  const Machine run(Compile::Always);
  run("(define (chain n g) (if (= n 0) g (chain (- n 1) (eval `(lambda (x) (let f () (,g x)))))))"
      "(define all ()) ((chain 1 -) 1)");
  const std::uint64_t before = CheckedHeap::live();
  CHECK(run("(define all (chain 500 -)) (all 1)") == "-1");
  run("(define all ())");
  CHECK(CheckedHeap::live() > before + 1000);
  free_unused_code(true);
  CHECK(CheckedHeap::live() <= before);
}
