// The forms that decide what is evaluated. They could be macros, but would then be rewritten at
// every use; here they cost what cond costs.
#include "library/core.hpp"

namespace sild {
namespace {

// (if test then [else])
Value branch(Cell* test, Frame& frame) {
  const Owned answer = eval(test, frame.scope);
  if (has_failed(answer)) return failed;
  Cell* chosen = is_true(answer) ? test->next : test->next->next;
  return chosen != nullptr ? tail(chosen) : nil;
}

// (begin body...)
Value begin(Cell* body, Frame& frame) {
  return body != nullptr ? eval_body(body, frame.scope) : nil;
}

// (when test body...) wants a true test, and (unless test body...) a false one.
template <bool wanted>
Value guard(Cell* test, Frame& frame) {
  const Value answer = eval(test, frame.scope);
  if (has_failed(answer)) return failed;
  const bool holds = is_true(answer);
  release(answer);  // its cells need not outlast the test
  return holds == wanted ? begin(test->next, frame) : nil;
}

// (and x...) stops at a false value, and (or x...) at a true one.
template <bool stop_at>
Value connective(Cell* operand, Frame& frame) {
  if (operand == nullptr) return truth(!stop_at);
  for (; operand->next != nullptr; operand = operand->next) {
    Owned value = eval(operand, frame.scope);
    if (has_failed(value) || is_true(value) == stop_at) return value.take();
  }
  return tail(operand);
}

constexpr std::array table = {
    special<branch, 2, 3>("if", "(if test a [b]) gives a when test is true, else b or ()"),
    special<guard<true>, 1, any_number>("when",
                                        "(when test body...) evaluates the body if test is true"),
    special<guard<false>, 1, any_number>("unless",
                                         "(unless test body...) evaluates the body if test is ()"),
    special<connective<false>, 0, any_number>(
        "and", "(and x...) gives the first false value, or the last"),
    special<connective<true>, 0, any_number>("or", "(or x...) gives the first true value, or ()"),
    special<begin, 0, any_number>("begin",
                                  "(begin body...) evaluates in order and gives the last value"),
};

}  // namespace

constexpr Table control_builtins = table;

}  // namespace sild
