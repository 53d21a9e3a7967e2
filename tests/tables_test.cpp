// Lookup tables against std::map. cases/tables.txt has the cases that are written out.
#include <algorithm>
#include <map>
#include <random>

#include "tests/support.hpp"

namespace {

// In the order that `entries` must give them.
std::vector<std::string> some_keys() {
  std::vector<std::string> keys = {"-1e30", "-100000000000000000000", "-2.5", "-0", "01", "1.5"};
  for (int n = 2; n < 40; ++n) keys.push_back(std::to_string(n));
  for (int n = 1; n < 20; ++n) keys.push_back(std::to_string(n * n * 1021));
  keys.insert(keys.end(), {"9223372036854775807",
                           "9223372036854775808",
                           "1e999999",
                           "\"\"",
                           "-",
                           "\"10\"",
                           "\"9\"",
                           "Z",
                           "a",
                           "\"a\"",
                           "ab",
                           "\"car\"",
                           "car",
                           "cb",
                           "λ",
                           "()",
                           "(1)",
                           "(1 2)",
                           "(1 a)",
                           "(1 ())",
                           "(2)",
                           "(10)",
                           "(a)",
                           "(())",
                           "((1) 2)",
                           "((1 0))"});
  return keys;
}

using Model = std::map<std::size_t, int>;  // from the number of a key

std::string rows_of(const Model& model, const std::vector<std::string>& keys) {
  std::string text;
  for (const auto& [key, value] : model)
    text += (text.empty() ? "(" : " (") + keys[key] + " " + std::to_string(value) + ")";
  return "(" + text + ")";
}

}  // namespace

TEST_CASE("tables: random steps on any version do as std::map does, and change no other version") {
  const std::vector<std::string> keys = some_keys();
  const Machine run;
  std::mt19937 random(31);
  std::vector<Model> models(1);
  run("(define t0 ())");
  for (int step = 1; step < 3000; ++step) {
    const std::size_t from = random() % 8 == 0 ? random() % models.size() : models.size() - 1;
    const std::size_t key = random() % keys.size();
    const std::string old = " t" + std::to_string(from);
    const std::string name = "t" + std::to_string(step);
    Model model = models[from];
    CHECK(run("(get '" + keys[key] + old + " 'none)") ==
          (model.contains(key) ? std::to_string(model[key]) : "none"));
    const bool adds = random() % 4 != 0;
    adds ? void(model[key] = step) : void(model.erase(key));
    run("(define " + name + (adds ? " (with '" : " (without '") + keys[key] + " " +
        (adds ? std::to_string(step) : "") + old + "))");
    REQUIRE(run("(equal " + name + " (table (reverse '" + rows_of(model, keys) + ")))") == "#t");
    models.push_back(std::move(model));
  }
  for (std::size_t i = 0; i < models.size(); ++i)
    REQUIRE(run("(entries t" + std::to_string(i) + ")") == rows_of(models[i], keys));
}

TEST_CASE("tables: whatever the keys look like, a change copies only a short path") {
  const Machine run;
  for (const std::string key : {"@", "(* 4096 @)", "(format \"key%d\" @)", "(+ @ 0.5)",
                                "(list (% @ 70) (quotient @ 70))", "(list xs @)"}) {
    run("(define xs (range 0 30)) (define (key n) " + filled(filled(key, "n"), "n") + ")");
    run("(define t (table (map (lambda (n) (list (key n) n)) (range 0 5000))))");
    std::uint64_t most = 0;
    for (int n = 0; n < 5000; n += 50) {
      run("(define u ())");
      const std::uint64_t before = CheckedHeap::live();
      run("(define u (with (key " + std::to_string(n) + ") 0 t))");
      most = std::max(most, CheckedHeap::live() - before);
    }
    CHECK_MESSAGE(most < 150, key);
  }
}

TEST_CASE("tables: no list passes for one") {
  const Machine run;
  run("(define t (table '((a 1) (b 2) (c 3) (d 4) (e 5))))");
  for (const std::string other : {"(entries t)", "(parse (show t))", "7", "1e30", "\"\"", "car"}) {
    for (const char* form : {"(get 'a @)", "(with 'a 1 @)", "(without 'a @)", "(entries @)"})
      CHECK_MESSAGE(run(filled(form, other)) == "!TypeError", filled(form, other));
  }
  CHECK(run("(get 'c (eval (list 'quote t)))") == "3");
}

TEST_CASE("tables: one with a single owner is changed in place, however it is passed on") {
  for (const char* program :
       {"(let loop ((i 0) (t ())) (if (= i 5000) t (loop (+ i 1) (with i i t))))",
        "(fold (lambda (t i) (with i (get i t 0) t)) () (range 0 5000))",
        "(define (add t i) (with i i t))"
        "(let loop ((t ()) (i 0)) (if (< i 5000) (loop (add t i) (+ i 1)) t))",
        "(define (add old i) (let inner ((t old) (n 1)) (if (= n 0) t (inner (with i n t) 0))))"
        "(fold add () (range 0 5000))",
        "(define (add old i) (fold (lambda (t n) (with n i t)) old (list i)))"
        "(fold add () (range 0 5000))",
        "(car (fold (lambda (both i) (let ((t (car both)) (n (cadr both))) (list (with i n t) i)))"
        " '(() 0) (range 0 5000)))",
        "(fold (lambda (t i) (without (- i) (with i i (with (- i) i t)))) () (range 1 5001))"}) {
    const Machine run(sild::Compile::Always);
    const std::uint64_t before = sild::pool.made;
    CHECK_MESSAGE(run(program) == "(TABLE of 5000 entries)", program);
    CHECK_MESSAGE(sild::pool.made - before < 5000 * 16, program);  // a path is over 60 cells
  }
}

TEST_CASE("tables: they nest to any depth") {
  check_output(
      "(define (nest) (fold (lambda (t n) (with n (list t) ())) () (range 0 200000)))"
      "(define (tower) (fold (lambda (t n) (with 1 t (with 2 t ()))) () (range 0 200)))"
      "(list (equal (nest) (nest)) (length (show (nest))) (length (unique (list (tower) "
      "(tower)))))",
      "(#t 3688892 1)");
}

TEST_CASE("tables: keys may be deep, vast, procedures or other tables") {
  check_output(
      "(define (nest) (fold (lambda (x n) (list x n)) 'a (range 0 200000)))"
      "(define (tower leaf) (fold (lambda (x n) (list x x)) leaf (range 0 200)))"
      "(define f (lambda () 1)) (define g (gensym))"
      "(define (keys) (list (nest) (tower 'a) (tower 'b) f (with 1 2 ()) g))"
      "(define t (table (map list (keys) (range 0 6))))"
      "(list (map (lambda (k) (get k t)) (keys)) (get (lambda () 1) t) (get (parse (show g)) t) "
      "(equal (tower 'a) (tower 'a)))",
      "((0 1 2 3 4 5) () () #t)");
}

TEST_CASE("sorting by < or > gives what sorting by a lambda does") {
  const Machine run;
  std::mt19937 random(32);
  const std::vector<std::vector<std::string>> kinds = {
      {"3", "-1", "7", "3", "9223372036854775807", "-9223372036854775808"},
      {"1", "1.0", "1.00", "01", "-0.5", "2.25"},
      {"9223372036854775807", "0.5", "1e1", "10"},
      {"b", "\"b\"", "\"B\"", "ab", "\"a\""},
      {"a", "\"9\"", "\"10\"", "car", "\"\""},
      {"a", "1", "()"}};
  for (int i = 0; i < 600; ++i) {
    const std::vector<std::string>& kind = kinds[random() % kinds.size()];
    std::string xs;
    for (std::size_t n = random() % 40; n > 0; --n) xs += " " + kind[random() % kind.size()];
    const std::string order = i % 2 == 0 ? "<" : ">";
    for (const std::string& operands :
         {" '(" + xs + "))", " (map list '(" + xs + ") (range 0 40)) car)"})
      CHECK(run("(sort " + order + operands) ==
            run("(sort (lambda (a b) (" + order + " a b))" + operands));
  }
}
