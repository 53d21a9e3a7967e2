#include <sys/wait.h>
#include <unistd.h>

#include "core/prelude.hpp"
#include "tests/support.hpp"

using namespace sild;

TEST_CASE("only the empty list is false") {
  CheckedHeap heap;
  CHECK_FALSE(is_true(Value::nil()));
  CHECK(is_true(Value::integer(0)));
  CHECK(is_true(*heap.string("")));
  CHECK(is_true(*heap.label("nil")));
  CHECK(is_true(*heap.cons(Value::nil(), nullptr)));
}

TEST_CASE("a shared tail lives until its last owner lets go") {
  CheckedHeap heap;
  std::optional<Owned> tail = heap.cons(Value::integer(2), nullptr);
  std::optional<Owned> list = heap.cons(Value::integer(1), (*tail)->cell());
  CHECK((*tail)->cell()->owners == 2);
  tail.reset();
  CHECK(text_of(**list) == "(1 2)");
  CHECK(heap.counts().freed == 0);
  list.reset();
  CHECK(heap.counts().freed == 2);
  CHECK(heap.counts().peak == 2);
}

TEST_CASE("a label exists once, and only while it is owned") {
  CheckedHeap heap;
  {
    const Owned first = heap.label("λ");
    CHECK(heap.label("λ")->label() == first->label());
    CHECK(heap.labels().size() == 1);
  }
  CHECK(heap.labels().empty());
}

TEST_CASE("the peak and the limit are exact when cells and texts are mixed") {
  CheckedHeap heap;
  heap.set_limit(3);
  heap.list(std::array{Value::nil(), Value::nil()});
  const Owned text = heap.string("s");
  const Owned two = heap.list(std::array{Value::nil(), Value::nil()});
  CHECK(heap.counts().peak == 3);
  CHECK_THROWS_AS(heap.cons(Value::nil(), nullptr), Error);
  CHECK_THROWS_AS(heap.string("t"), Error);
}

TEST_CASE("car, cdr, cons and looking a name up copy nothing") {
  Machine run;
  run("(define xs '((a b) c d))");
  CHECK(run("(list (same xs xs) (same (car xs) (car xs)) (same xs (cdr (cons z xs))))") ==
        "(#t #t #t)");
}

TEST_CASE("two interpreters share nothing") {
  Machine one;
  Machine two;
  one("(define x 1) (define map 2)");
  two("(define x 3)");
  CHECK(one("(list x map)") == "(1 2)");
  CHECK(two("(map - (list x))") == "(-3)");
}

TEST_CASE("a failed form leaves the live cells as they were") {
  Machine run;
  fetch_whole_prelude(run.in);
  run("(define (f n) (cons n (if (= n 0) (car n) (f (- n 1)))))");
  const std::uint64_t before = run.heap.counts().live();
  CHECK(run("(let ((fresh (range 0 9))) (map (lambda (novel) (f 50)) fresh))") == "!TypeError");
  CHECK(run("(list (range 0 9) (exit 4))") == "!exit");
  CHECK(run.heap.counts().live() == before);
}

TEST_CASE("a prelude procedure works after a limit cut its first reading short") {
  for (std::uint64_t room = 1; room < 300; room += 7) {
    Machine run;
    run.in.set_limits({.cells = run.heap.counts().live() + room, .steps = {}});
    run("(sort < '(2 1))");
    run.in.set_limits({});
    CHECK(run("(sort < (reverse '(1 3 2)))") == "(1 2 3)");
  }
}

TEST_CASE("a binding is never mistaken for that of a later label") {
  Machine run;
  run("(define f (let ((unused 1)) (lambda () later)))");
  CHECK(run("((lambda (later) (f)) 2)") == "later");
}

#ifdef SILD_NO_POOL
namespace {

// Whether the sanitizer fails a process that does this.
bool is_caught(void (*fault)(Heap&)) {
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    close(STDERR_FILENO);
    {
      Heap heap;
      fault(heap);
    }
    std::exit(0);
  }
  int status = 0;
  waitpid(child, &status, 0);
  return status != 0;
}

}  // namespace

TEST_CASE("the sanitizer sees a leak or a use after free of a single cell") {
  CHECK_FALSE(is_caught([](Heap& heap) { heap.cons(Value::nil(), nullptr); }));
  CHECK(is_caught([](Heap& heap) { heap.cons(Value::nil(), nullptr).take(); }));
  CHECK(is_caught([](Heap& heap) {
    const Value freed = *heap.cons(Value::nil(), nullptr);
    text_of(freed);
  }));
}
#endif
