// The forms that decide what is evaluated. They could be macros, but would then be rewritten at
// every use; here they cost what cond costs.
#include "core/core.hpp"
#include "table.hpp"

namespace sild {
namespace {

using Decision = Next (*)(Interpreter&, Cell* test, bool passed);

// Evaluates the first operand as a test, and lets `decide` go on from there.
template <Decision decide>
Next after_test(Interpreter& in, Cell* test) {
  const Value answer = in.peek(test);
  if (answer.exists()) return decide(in, test, is_true(answer));
  return in.wait(test, [](Interpreter& resumed, Cell* done) {
    const bool passed = is_true(*resumed.pop());
    return decide(resumed, done, passed);
  });
}

// (if test then [else])
Next branch(Interpreter& in, Cell* test, bool passed) {
  Cell* chosen = in.choose(test, passed) ? test->next : test->next->next;
  return chosen != nullptr ? chosen : in.give(Value::nil());
}

// (begin body...)
Next begin(Interpreter& in, Cell* body) {
  return body != nullptr ? in.sequence(body) : in.give(Value::nil());
}

// (when test body...) wants a true test, and (unless test body...) a false one.
template <bool wanted>
Next guard(Interpreter& in, Cell* test, bool passed) {
  if (in.test(test, passed) == wanted) return begin(in, test->next);
  in.skip(test->next);
  return in.give(Value::nil());
}

// (and x...) stops at a false value, and (or x...) at a true one.
template <bool stop_at>
Next connective(Interpreter& in, Cell* operand) {
  if (operand == nullptr) return in.give(in.truth(!stop_at));
  for (; operand->next != nullptr; operand = operand->next) {
    const Value value = in.peek(operand);
    if (!value.exists()) {
      return in.wait(operand, [](Interpreter& resumed, Cell* done) -> Next {
        if (resumed.test(done, is_true(resumed.top())) == stop_at) {
          resumed.skip(done->next);
          return nullptr;
        }
        resumed.pop();
        return connective<stop_at>(resumed, done->next);
      });
    }
    if (in.test(operand, is_true(value)) == stop_at) {
      in.skip(operand->next);
      return in.give(value);
    }
  }
  return operand;
}

// (eval x) hands x back to the evaluator, so it is run in tail position.
Owned eval(Interpreter& in, Operands x) {
  in.wait(nullptr, [](Interpreter& resumed, Cell*) { return resumed.run(nullptr); });
  return in.heap().share(x[0]);
}

// (apply f xs) likewise hands back the call.
Owned apply(Interpreter& in, Operands x) {
  const bool is_function = x[0].type == Type::Builtin && x[0].as.builtin->call != nullptr;
  if (!is_function && x[0].type != Type::Procedure) {
    refuse("apply", "an operator that evaluates its operands", x[0]);
  }
  if (!x[1].is_list()) refuse("apply", "a list of operands", x[1]);
  in.wait(nullptr,
          [](Interpreter& resumed, Cell*) { return resumed.apply(resumed.pop()->cell()); });
  return in.heap().cons(x[0], x[1].cell());
}

constexpr std::array table = {
    special<after_test<branch>, 2, 3>("if",
                                      "(if test a [b]) gives a when test is true, else b or ()"),
    special<after_test<guard<true>>, 1, any_number>(
        "when", "(when test body...) evaluates the body if test is true"),
    special<after_test<guard<false>>, 1, any_number>(
        "unless", "(unless test body...) evaluates the body if test is ()"),
    special<connective<false>, 0, any_number>(
        "and", "(and x...) gives the first false value, or the last"),
    special<connective<true>, 0, any_number>("or", "(or x...) gives the first true value, or ()"),
    special<begin, 0, any_number>("begin",
                                  "(begin body...) evaluates in order and gives the last value"),
    function<eval, 1>("eval", "(eval x) evaluates the value of x in the global scope"),
    function<apply, 2>("apply", "(apply f xs) calls f on the values in xs"),
};

}  // namespace

constexpr std::span<const Builtin> control_builtins = table;

}  // namespace sild
