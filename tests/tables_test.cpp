// Lookup tables against std::map. cases/tables.txt has the cases that are written out.
#include <algorithm>
#include <map>
#include <random>

#include "tests/support.hpp"

namespace {

// In the order that `entries` must give them.
std::vector<std::string> some_keys() {
  std::vector<std::string> keys = {
      "-1e30", "-100000000000000000000", "-2.5", "-0", "0", "0.0", "01", "1", "1.0", "1.5"};
  for (int n = 2; n < 40; ++n) keys.push_back(std::to_string(n));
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
    CHECK_MESSAGE(most < 120, key);
  }
}

TEST_CASE("tables: no other list passes for one") {
  const Machine run;
  run("(define t (table '((a 1) (b 2) (c 3) (d 4) (e 5))))"
      "(define deep (fold (lambda (x n) (list n x () 0)) () (range 0 100000)))");
  for (const std::string other :
       {"'((a 1))", "'(a () () 1)", "'(#table a () () 1)", "(cdr t)", "(caddr t)", "(reverse t)",
        "(reverse (reverse (with 'z 1 t)))", "(cons (car t) (cdr t))", "(map (lambda (x) x) t)",
        "(parse (show t))", "deep", "(cons '#table deep)", "7", "\"\"", "car"}) {
    for (const char* form : {"(get 'a @)", "(with 'a 1 @)", "(without 'a @)", "(entries @)"})
      CHECK_MESSAGE(run(filled(form, other)) == "!TypeError", filled(form, other));
  }
  CHECK(run("(get 'c (eval (list 'quote t)))") == "3");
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
