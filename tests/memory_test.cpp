// What fitted --max-memory in a release must still fit. Each figure is the least limit under which
// version 0.3.0 ran the program, as built by plain `make` with g++ 12 on x86-64.
#include "tests/support.hpp"
#include "views/screen.hpp"

namespace {

// Data has the same size wherever the processor and the C++ library are the same. But another
// compiler, version or optimisation has frames of other sizes, in that release too.
#if defined(__x86_64__) && defined(__GLIBCXX__) && defined(SILD_TUNED)
constexpr bool has_same_data = true;
#else
constexpr bool has_same_data = false;
#endif
constexpr bool has_same_frames = has_same_data && __GNUC__ == 12;  // clang says that it is 4

// A run that counts steps took more stack in that release, so it may have a figure of its own.
void check_fits(int mebibytes, const std::string& program, std::optional<int> with_steps = {}) {
  const Folder folder;
  write_file(folder.path / "program.sld", program);
  for (const std::string option : {"--compile=hot", "--compile=never", "--max-steps=1000000000"}) {
    const int limit = contains(option, "steps") ? with_steps.value_or(mebibytes) : mebibytes;
    const Run run =
        run_sild({"--max-memory=" + std::to_string(limit), option, folder.path / "program.sld"});
    CHECK_MESSAGE(run.status == 0, option, " ", program.substr(0, 200), "\n", run.err);
  }
}

// Puts a pattern in the place of its own @, again and again.
std::string nested(const std::string& pattern, std::size_t times, const std::string& innermost) {
  const std::size_t at = pattern.find('@');
  return sild::repeat(pattern.substr(0, at), times) + innermost +
         sild::repeat(pattern.substr(at + 1), times);
}

// Joins copies of a pattern, with a new number for the @ in each.
std::string numbered(const std::string& pattern, int count) {
  std::string text;
  for (int i = 0; i < count; ++i) text += filled(pattern, std::to_string(i));
  return text;
}

// A list of this many values of an expression in n.
std::string gathering(const std::string& expression, int count) {
  return "(define (mk n) " + expression +
         ") (define (go n acc) (if (= n 0) (length acc) (go (- n 1) (cons (mk n) acc)))) (go " +
         std::to_string(count) + " ())";
}

}  // namespace

TEST_SUITE_BEGIN("slow");

TEST_CASE("data and code fit the memory that they did" * doctest::skip(!has_same_data)) {
  check_fits(133, "(length '(" + numbered("w@ ", 1'000'000) + "))");
  check_fits(55, "(length '(" + numbered("\"w@\" ", 500'000) + "))");
  check_fits(59, gathering("(+ n 0.5)", 500'000));
  std::string hot = "(define (rep g n) (if (= n 0) 0 (begin (g n) (rep g (- n 1)))))\n";
  for (int i = 0; i < 10'000; ++i) {
    hot += filled("(define (f@ x) (if (< x 3) (+ x 1) (* x (- x 2))))\n", std::to_string(i)) +
           filled("(define r (rep f@ 120))\n", std::to_string(i));
  }
  check_fits(24, hot);
}

TEST_CASE("closures fit the memory that they did" * doctest::skip(!has_same_data)) {
  const std::string seven = "(let ((a 1) (b 2) (c 3) (d 4) (e 5) (f 6) (g 7)) @)";
  check_fits(33, gathering("(lambda () n)", 400'000));
  check_fits(41, gathering(filled(seven, "(lambda () n)"), 150'000));
  check_fits(27, gathering(filled(seven,
                                  "(list (lambda () a) (lambda () b) (lambda () c) (lambda () d) "
                                  "(lambda () n))"),
                           50'000));
}

TEST_CASE("recursions fit the memory that they did" * doctest::skip(!has_same_frames)) {
  const std::vector<std::pair<int, std::string>> steps = {
      {45, "(+ 1 @)"},
      {45, "(list @)"},
      {45, "(+ 1 (eval (list 'f (- n 1))))"},
      {45, "(+ 1 (apply f (list (- n 1))))"},
      {54, "(and @ 1)"},
      {57, "(if @ 1 2)"},
      {57, "(begin @ 1)"},
      {57, "(when n @ 1)"},
      {67, "(let ((a @)) a)"},
      {71, "(let ((a 1)) @ a)"},
      {71, "(let* ((a 1) (b @)) b)"},
      {71, "(let ((a 1) (b 2) (c 3) (d 4)) (let ((g (lambda () a))) (+ (g) @)))"},
      {79, "(car (cons @ ()))"},
      {82, "(abs @)"},
      {89, "`(1 ,@)"},
      {153, "(car (map f (list (- n 1))))"},
  };
  for (const auto& [mebibytes, step] : steps) {
    check_fits(mebibytes,
               "(define (f n) (if (= n 0) 0 " + filled(step, "(f (- n 1))") + ")) (f 200000)");
  }
  check_fits(73, nested("(let ((a 1)) @)", 200'000, "a"));
  check_fits(48, nested("(+ 1 @)", 200'000, "0"));
  check_fits(82, nested("(car (cons @ ()))", 200'000, "0"));
  check_fits(52, nested("(define a @)", 200'000, "0"));
  check_fits(26,
             "(define (f n) (if (= n 0) 0 (+ 1 (let ((a 1) (b 1) (c 1) (d 1) (e 1) (g 1)) (f (- n "
             "1)))))) (f 100000)");
  check_fits(58, "(define (f n) (if (= n 0) 0 (f (- n 1))) 1) (f 200000)");
  const std::string names = numbered(" a@", 25);
  check_fits(82, "(define (f n" + names + ") (if (= n 0) 0 (+ 1 (f (- n 1)" + names +
                     ")))) (f 100000" + sild::repeat(" 1", 25) + ")");
}

TEST_CASE("rows of waiting forms fit the memory that they did" * doctest::skip(!has_same_frames)) {
  const std::vector<std::tuple<int, int, std::string>> rows = {
      {29, 45, "(not @)"},           {37, 52, "(cdr @)"},
      {59, 74, "(+ 1 @)"},           {120, 135, "(list 1 2 @)"},
      {119, 134, "('not @)"},        {150, 165, "(pow 1 @)"},
      {127, 142, "(unless () @ 1)"}, {150, 165, "(let* ((a @)) a)"},
  };
  for (const auto& [mebibytes, with_steps, form] : rows) {
    const std::string step = nested(form, 50, "(f (- n 1))");
    check_fits(mebibytes, "(define (f n) (if (= n 0) (exit 0) " + step + ")) (f 10000)",
               with_steps);
  }
}

TEST_CASE("compiled code fits the memory that the interpreter did" *
          doctest::skip(!has_same_data)) {
  check_fits(7,
             R"((define (mk n g) (if (= n 0) g (mk (- n 1) (eval (list lambda '(x) (list g 'x))))))
      (for-each (lambda (r) (for-each (mk 3000 -) (range 0 110))) (range 0 6))
      (length (range 0 60000)))");
  check_fits(16, R"((define (main x) (when (= x 200) (let rep ((i 0)) (when (< i 20000)
      (let ((g (gensym))) (eval `(define (,g x) x)) (for-each (eval `(lambda (x) (,g x))) (range 0 110))
        (eval `(define ,g 0))) (rep (+ i 1)))))) (for-each main (range 0 201)))");
}

// Each size is just one at which doubling, or one more copy, would be too much.
TEST_CASE("many operands and long atoms fit the memory that they did" *
          doctest::skip(!has_same_data)) {
  check_fits(36, "(apply + (range 0 530000))");
  check_fits(
      21, "(define (f n) (if (= n 0) 0 (+" + sild::repeat(" 1", 200) + " (f (- n 1))))) (f 2650)");
  check_fits(35, "(atom '" + sild::repeat("a", 8'500'000) + ")");
  check_fits(78, "(display (list \"" + sild::repeat("a", 15'000'000) + "\"))");
}

TEST_SUITE_END();
