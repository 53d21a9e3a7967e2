// Each allocation fails in turn, and each limit is hit at each step.
#include <cstdlib>
#include <new>

#include "tests/support.hpp"

using namespace sild;

namespace {

long allocations_left = -1;  // before one fails; negative for never

constexpr std::array<std::pair<const char*, const char*>, 14> programs = {{
    {"(define (f x & xs) (let g ((n 2)) (if (= n 0) (apply list `(,@xs (,x))) (list (g (- n "
     "1)))))) (f 1 2 3)",
     "(((2 3 (1))))"},
    {"(define m (macro (x) x)) (define (g) 1) (define (f h) (list (m (eval '(define g list))) (g) "
     "(apply + '(1)) (h 2))) (cdr (f list))",
     "(() 1 (2))"},
    {R"((let* ((a (split "," "1.5,2"))) `(,@(map number a) ,(join "-" a) (,(/ (+ 1.5 2) 7)))))",
     "(1.5 2 \"1.5-2\" (0.5))"},
    {"(let f ((n 3) (xs (list (gensym)))) (if (= n 0) (length xs) (f (- n 1) (cons n xs))))", "4"},
    {"(group car (find-all 'a (parse (show '(a (a \"a string that is not inline\"))) 0)))",
     R"(((a (a (a "a string that is not inline")) (a "a string that is not inline"))))"},
    {"(pretty (list (split (car (take 1 (read-lines)))) (max 1 2)))", "#void"},
    {"(cons (car '(a b)) (cdr '(c (d . e f) \"a string that is too long to be inline\")))",
     "(a (d . e f) \"a string that is too long to be inline\")"},
    {"(define (f n) (if (= n 0) () (cons n (f (- n 1))))) (length (f 40))", "40"},
    {"((lambda (a & rest) (let ((b (list a)) (c rest)) (let () (append b c)))) 1 2 3)", "(1 2 3)"},
    {"(define swap (macro (f a b) (list f b a))) (swap cons () (eval '(apply + '(1 2))))", "(3)"},
    {"(define 0 (lambda (f) (lambda (x) x))) (define 0 (0 car)) (0 (type-of 0))", "procedure"},
    {"(implode (sort < (explode \"añb\")))", "\"abñ\""},
    {"(list (read-line) (read) (read-all))", R"x(("line" (a "b") (c "d")))x"},
    {"(begin (display '(a (b))) (and (list 1) (or (cdr '(1)) (when (list 2) (nth 5 '(1))))))",
     "!TypeError"},
}};

// Runs a program on a new interpreter, once `restrict` has had its way with it.
template <typename Restrict>
std::string attempt(const char* program, Compile when, const Restrict& restrict) {
  Machine run(when);
  Input input("data", "line\n(a \"b\") c \"d\"");
  ports.input = &input;
  restrict();
  std::string result;
  try {
    result = run(program);
  } catch (const std::bad_alloc&) {
    result = "!LimitError";  // outside eval, it is the shell that says so
  }
  allocations_left = -1;
  return result;
}

// Tries n = 0, 1, 2... Each try must end in a LimitError, until n is enough for the right answer.
template <typename Restrict>
void sweep(const Restrict& restrict, Compile when = Compile::Never) {
  for (const auto& [program, answer] : programs) {
    const std::string text = program;
    std::uint64_t n = 0;
    std::string result;
    do {
      result = attempt(text.c_str(), when, [&] { restrict(n); });
    } while (result == "!LimitError" && ++n < 5000);
    CHECK_MESSAGE(result == answer, text, " at ", n);
    CHECK(n > 0);
  }
}

}  // namespace

void* operator new(std::size_t size) {
  const bool fails = allocations_left >= 0 && allocations_left-- == 0;
  void* memory = fails ? nullptr : std::malloc(size);
  if (memory == nullptr) throw std::bad_alloc();
  return memory;
}
void* operator new(std::size_t size, const std::nothrow_t&) noexcept { return std::malloc(size); }
void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { std::free(memory); }

TEST_CASE("each allocation fails in turn") {
  for (const Compile when : {Compile::Never, Compile::Always})
    sweep([](std::uint64_t n) { allocations_left = static_cast<long>(n); }, when);
}

TEST_CASE("each allocation of start-up fails in turn") {
  bool started = false;
  long n = 0;
  for (; !started; ++n) {
    CheckedHeap heap;
    allocations_left = n;
    try {
      const Interpreter interpreter;
      started = true;
    } catch (const std::bad_alloc&) {
    } catch (const Error& error) {
      CHECK(error.kind == Kind::Limit);
    }
    allocations_left = -1;
  }
  CHECK(n > 10);
}

TEST_CASE("a prelude procedure works after want of memory cut its first reading short") {
  for (long n = 0; n < 200; n += 3) {
    Machine run;
    allocations_left = n;
    try {
      run("(sort < '(2 1))");
    } catch (const std::bad_alloc&) {
    }
    allocations_left = -1;
    CHECK(run("(sort < (reverse '(1 3 2)))") == "(1 2 3)");
  }
}

TEST_CASE("the limit on cells is hit at each cell") {
  for (const Compile when : {Compile::Never, Compile::Always})
    sweep([](std::uint64_t n) { set_limits({.cells = n}); }, when);
}

TEST_CASE("the limit on steps is hit at each step") {
  sweep([](std::uint64_t n) { set_limits({.steps = n}); });
}

TEST_CASE("the limit on depth is hit at each depth") {
  sweep([](std::uint64_t n) { set_limits({.depth = n}); });
}

TEST_CASE("each limit, from 1 upward, ends each mode of the binary in a report") {
  const std::string expression = "(let ((x (list $1 `(,NR)))) (map car (cdr x)))";
  const std::vector<std::vector<std::string>> modes = {
      {expression},
      {"-"},
      {"-i"},
      {"--kernel", "(cons a '(b))"},
      {"--strict", "(list 1 2)"},
      {"--compile=always", "-n", expression},
      {"-n", expression},
      {"-w", expression, "-a", "(by sum $1)"},
      {"--csv", "-H", "-n", "$"},
      {"--trace", expression},
      {"--trace=calls", "-n", expression},
      {"--cells", expression},
      {"--dot", expression},
      {"--html", expression},
      {"--html", "-a", expression},
      {"-l", "examples/church.sld", "-e", "args", "--", "an argument"}};
  for (const std::string limit :
       {"--max-cells=", "--max-depth=", "--max-steps=", "--max-memory="}) {
    if (sanitized && limit == "--max-memory=") continue;
    for (std::vector<std::string> mode : modes) {
      mode.insert(mode.begin(), "");
      bool is_enough = false;
      for (int n = 1; !is_enough; n += 1 + n / (sanitized ? 3 : 30)) {
        mode.front() = limit + std::to_string(n);
        std::vector<std::string> command = {binary(), "--stats"};
        command.insert(command.end(), mode.begin(), mode.end());
        Run run = run_process(command, "1 (+ 2 3)\n4\n");
        INFO(mode.front(), " ", mode.at(1), " ", mode.back(), ": ", run.err);
        take_stats(run.err);
        is_enough = !contains(run.err, "LimitError");
        REQUIRE(run.status <= 1);
        if (mode.back() != "-i") CHECK(run.status == (is_enough ? 0 : 1));
      }
    }
  }
}
