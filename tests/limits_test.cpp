// Runs that take seconds and gigabytes. `make test-slow` runs them, and `make test` does not.
#include "tests/support.hpp"

TEST_SUITE_BEGIN("slow");

TEST_CASE("the prelude handles a million elements, at a small depth" * doctest::skip(sanitized)) {
  const Run run = run_sild({"--max-depth=100", R"((define xs (range 0 1000000))
      (length (append xs (reverse xs))) (fold + 0 (filter (lambda (x) (< x 4)) (map + xs)))
      (for-each - xs) (equal xs (map + xs)) (member 999999 xs) (nth 999999 xs)
      (assoc 999999 (map list xs)) (apply + xs) (length (explode (implode (map - xs)))))"});
  CHECK(run.out == "2000000\n6\n#t\n(999999)\n999999\n(999999)\n499999500000\n6888889\n");
}

TEST_CASE("the library handles a million elements and a million levels" *
          doctest::skip(sanitized)) {
  check_output(
      R"((define xs (range 0 1000000)) (define nest (fold (lambda (x n) (list 'a x)) () xs))
      (list (length (split (join " " xs))) (length (group - xs)) (apply max (take 999999 xs))
            (equal nest (parse (show nest))) (length (find-all 'a nest)) (length `(,@xs ,@xs))
            (length (group car (list (list nest) (list nest)))) (search "z" (implode xs))
            (equal nest (eval (list 'quasiquote nest))) (apply + (cons 0.5 xs))))",
      "(1000000 1000000 999998 #t 1000000 2000000 1 () #t 499999500000.5)");
  CHECK(run_shell("sild '(pretty (fold list () (range 0 1000000)))' | sild '(cadr (read))'", {})
            .out == "999999\n");
}

TEST_CASE("sort handles a million elements" * doctest::skip(sanitized)) {
  check_output("(car (sort > (range 0 1000000)))", "999999");
}

TEST_CASE("the default limits stop a runaway" * doctest::skip(sanitized || sizeof(void*) < 8)) {
  for (const std::string program :
       {"(define (f x) (+ 1 (f x))) (f 1)", "(define (f x) (f (cons x x))) (f ())",
        "(define m (macro () (list + 1 (list m)))) (m)",
        "(define (f s) (f (implode (list s s)))) (f 1)",
        "(define (f x xs) (f (+ x 0.01) (cons x xs))) (f 0 ())"}) {
    for (const char* engine : {"--compile=hot", "--compile=never"})
      CHECK_MESSAGE(contains(run_sild({engine, program}).err, "LimitError: more than"), program);
  }
}

TEST_CASE("the prompt goes on with more cells than the default limit" * doctest::skip(sanitized)) {
  CHECK(
      run_sild({"--max-cells=40000000", "-i"}, "(define xs (range 0 31000000))\n(list (car xs))\n")
          .out == "(0)\n");
}

TEST_CASE("the default limits stop any runaway recursion" * doctest::skip(sanitized)) {
  for (const std::string program :
       {"(define (f) (list 1 (eval (quote (f))))) (f)", "(define (f) (+ 1 (apply f ()))) (f)",
        "(define m (macro () (m))) (m)", "(define (f) `(((((,(f))))))) (f)",
        "(define (f a b c d e) (f a b c d (f a b c d e))) (f 1 2 3 4 5)"}) {
    for (const char* engine : {"--compile=hot", "--compile=never"})
      CHECK_MESSAGE(contains(run_sild({engine, program}).err, "LimitError"), program);
  }
}

TEST_CASE("depth owes nothing to ulimit -s" * doctest::skip(sanitized || sizeof(void*) < 8)) {
  const std::string count = "sild '(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1)))))' ";
  CHECK(run_shell("ulimit -s 64; " + count + "'(f 4900000)'", {}).out == "4900000\n");
  CHECK(run_shell(count + "'(f 5000000)'", {}).out == "5000000\n");
  CHECK(run_shell(count + "--max-depth 6000000 '(f 5900000)'", {}).out == "5900000\n");
}

TEST_CASE("the default depth and the default cells are to be had at once" *
          doctest::skip(sanitized || sizeof(void*) < 8)) {
  for (const std::string body : {"(+ 1 @)", "(list @)", "(let ((x @)) x)"}) {
    const std::string call = filled(body, "(f (- n 1) a b c d e)");
    check_output("(define (f n a b c d e) (if (= n 0) 0 " + call + "))" +
                     "(begin (f 4990000 1 2 3 4 5) 'done)",
                 "done");
  }
}

// A 32-bit build has larger frames, and no room for a larger stack.
TEST_CASE("the default depth is to be had through each way of calling" *
          doctest::skip(sanitized || sizeof(void*) < 8)) {
  for (const std::string body : {"(list n @)", "(+ 1 2 @)", "(let ((x @)) x)"}) {
    const std::string call = filled(body, "(f (- n 1))");
    check_output("(define (f n) (if (= n 0) 0 " + call + ")) (begin (f 4900000) 'done)", "done");
  }
}

TEST_CASE("the default depth is to be had through apply and while it is watched" *
          doctest::skip(sanitized || sizeof(void*) < 8)) {
  const std::string direct =
      "(define (f a b c d e n) (if (= n 0) 0 (+ 1 2 (f a b c d e (- n 1)))))";
  const std::string applied =
      "(define (f a b c d e n) (if (= n 0) 0 (+ 1 2 (apply f (list a b c d e (- n 1))))))";
  const std::string call = "(f 1 2 3 4 5 4900000)";
  check_output(direct + call, "14700000");
  check_output(applied + call, "14700000");
  CHECK(run_sild({"--max-steps=999999999", direct + "(car (range 0 29000000))" + call}).out ==
        "0\n14700000\n");
}

TEST_CASE("five million compiled calls can wait, but not many more") {
  const Run run = run_sild(
      {"--compile=hot", "(define (f n) (if (= n 0) 0 (+ 1 (f (- n 1))))) (f 5000000) (f 5100000)"});
  CHECK(run.out == "5000000\n");
  CHECK(contains(run.err, "LimitError: more than 5100000 nested calls"));
}

TEST_CASE("an answer that never ends is stopped, and the next is marked") {
  const Run run = run_script(
      "echo '(check (f) 1)' >homework.sld; echo '(define (f) (f))' >a.sld; echo '(define (f) 1)' "
      ">b.sld\n"
      "sild --mark homework.sld a.sld b.sld",
      {});
  CHECK(run.out ==
        "answer,held,checks,problem\na.sld,0,1,LimitError: more than 10 seconds\nb.sld,1,1,\n");
  CHECK(run.status == 1);
}

TEST_CASE("an answer's time is processor time, and its process ends with the marker's") {
  // An answer that takes eleven seconds to arrive has used none of its ten.
  const Run waited = run_script(
      "echo '(check (f) 1)' >h.sld; sild --mark h.sld <(sleep 11; echo '(define (f) 1)') | cut -d, "
      "-f2-",
      {});
  CHECK(waited.out == "held,checks,problem\n1,1,\n");
  // The answer's process has the pipe open too, so cat ends only when that has.
  const Folder folder;
  write_file(folder.path / "h.sld", "(check (f) 1)");
  write_file(folder.path / "a.sld", "(define (f) (f))");
  const Run killed = run_process({"sh", "-c", R"(
      { "$0" --max-steps 999000000000 --mark "$1/h.sld" "$1/a.sld" & sleep 2; kill -9 $!; } | timeout 60 cat)",
                                  binary(), folder.path});
  CHECK(killed.out == "answer,held,checks,problem\n");
  CHECK(killed.status == 0);
}

TEST_SUITE_END();
