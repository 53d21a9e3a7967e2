#include <sys/wait.h>
#include <unistd.h>

#include "tests/support.hpp"

using namespace sild;

TEST_CASE("only the empty list is false") {
  const CheckedHeap heap;
  CHECK_FALSE(is_true(nil));
  CHECK(is_true(integer(0)));
  CHECK(is_true(temporary(make_string(""))));
  CHECK(is_true(temporary(make_label("nil"))));
  CHECK(is_true(temporary(make_cell(nil, nil))));
}

TEST_CASE("a shared tail lives until its last owner lets go") {
  const CheckedHeap heap;
  Owned rest = make_cell(integer(2), nil);
  Owned whole = make_cell(integer(1), retain(rest));
  CHECK(rest.cell()->owners == 2);
  rest = nil;
  CHECK(text_of(whole) == "(1 2)");
  CHECK(CheckedHeap::live() == 2);
  whole = nil;
  CHECK(CheckedHeap::live() == 0);
}

TEST_CASE("a label exists once, and only while it is owned") {
  const CheckedHeap heap;
  {
    const Owned first = make_label("λ");
    CHECK(temporary(make_label("λ")).label() == first.label());
    CHECK(find_label("λ") == first.label());
  }
  CHECK(find_label("λ") == nullptr);
}

TEST_CASE("the peak and the limit are exact when cells and texts are mixed") {
  const CheckedHeap heap;
  set_limits({.cells = 3});
  pool.peak = 0;
  release(make_cell(nil, make_cell(nil, nil)));
  const Owned text = make_string("ss");
  const Owned two = make_cell(nil, make_cell(nil, nil));
  CHECK(pool.peak == 3);
  CHECK_THROWS_AS(make_cell(retain(text), retain(two)), Error);
  CHECK_THROWS_AS(make_string("tt"), Error);
}

TEST_CASE("car, cdr, cons and looking a name up copy nothing") {
  Machine run;
  run("(define xs '((a b) c d))");
  CHECK(run("(list (same xs xs) (same (car xs) (car xs)) (same xs (cdr (cons 'z xs))))") ==
        "(#t #t #t)");
}

TEST_CASE("an interpreter leaves nothing to the next") {
  CHECK(Machine()("(define x 1) (define map 2) (define 0 3) (list x map 0)") == "(1 2 3)");
  CHECK(Machine()("(cons x (map - (list 0 1)))") == "(x 0 -1)");
}

TEST_CASE("a failed form leaves the live cells as they were") {
  Machine run;
  bind_prelude();
  run("(define (f n) (cons n (if (= n 0) (car n) (f (- n 1)))))");
  const std::uint64_t before = CheckedHeap::live();
  CHECK(run("(let ((fresh (range 0 9))) (map (lambda (novel) (f 50)) fresh))") == "!TypeError");
  CHECK(run("(list (range 0 9) (exit 4))") == "!exit");
  CHECK(CheckedHeap::live() == before);
}

TEST_CASE("a binding is never mistaken for that of a later label") {
  Machine run;
  run("(define f (let ((unused 1)) (lambda () later)))");
  CHECK(run("((lambda (later) (f)) 2)") == "!NameError");
}

#ifdef SILD_NO_POOL
namespace {

// Whether the sanitizer fails a process that does this.
bool is_caught(void (*fault)()) {
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    close(STDERR_FILENO);
    fault();
    std::exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return status != 0;
}

}  // namespace

TEST_CASE("the sanitizer sees a leak or a use after free of a single cell") {
  CHECK_FALSE(is_caught([] { release(make_cell(nil, nil)); }));
  CHECK(is_caught([] { make_cell(nil, nil); }));
  CHECK(is_caught([] {
    const Value freed = make_cell(nil, nil);
    release(freed);
    text_of(freed);
  }));
}
#endif
