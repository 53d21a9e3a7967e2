// The forms that decide what is evaluated. They could be macros, but would then be rewritten at
// every use; here they cost what cond costs.
#include "library/core.hpp"

namespace sild {
namespace {

// (if test then [else])
Value branch(Frame& frame, Cell* test) {
  const Owned answer = eval(test, frame.scope);
  if (has_failed(answer)) return failed;
  Cell* chosen = is_true(answer) ? test->next : test->next->next;
  return chosen != nullptr ? tail(chosen) : nil;
}

// (begin body...)
Value begin(Frame& frame, Cell* body) {
  return body != nullptr ? eval_body(body, frame.scope) : nil;
}

// (when test body...) wants a true test, and (unless test body...) a false one.
template <bool wanted>
Value guard(Frame& frame, Cell* test) {
  Owned answer = eval(test, frame.scope);
  if (has_failed(answer)) return failed;
  if (is_true(answer) != wanted) return nil;
  answer = nil;  // its cells need not outlast the test
  return begin(frame, test->next);
}

// (and x...) stops at a false value, and (or x...) at a true one.
template <bool stop_at>
Value connective(Frame& frame, Cell* operand) {
  if (operand == nullptr) return truth(!stop_at);
  for (; operand->next != nullptr; operand = operand->next) {
    Owned value = eval(operand, frame.scope);
    if (has_failed(value) || is_true(value) == stop_at) return value.take();
  }
  return tail(operand);
}

// (eval x) and (apply f xs) evaluate their operands as a function does. They are special forms
// because what they then run is their tail.
Value evaluate_again(Frame& frame, Cell* x) {
  Owned code = eval(x, frame.scope);
  return has_failed(code) ? failed : run(frame, code.take(), nullptr);
}

// Takes over both values. It is a loop, because f may itself be apply.
[[gnu::flatten, gnu::noinline]] Value apply_values(Frame& frame, Value op, Value operands) {
  Owned f = op;
  Owned xs = operands;
  while (true) {
    if (f.type == Type::Label) f = retain(operator_named(f));
    const Builtin* builtin = f.type == Type::Builtin ? f.builtin() : nullptr;
    const bool is_function =
        builtin != nullptr &&
        (builtin->on_values != nullptr || builtin->name == "eval" || builtin->name == "apply");
    if (!is_function && f.type != Type::Procedure) {
      refuse("apply", "an operator that evaluates its operands", f);
    }
    if (!xs.is_list()) refuse("apply", "a list of operands", xs);
    if (builtin == nullptr) {
      const Value closure = f.take();
      const Value scope = bind(frame, closure, xs.cell(), Operands::AsTheyAre);
      xs = nil;  // the list need not outlast the binding
      return call(frame, closure, scope);
    }
    check_count(*builtin, xs.cell());
    if (builtin->on_values != nullptr) return builtin->on_values(xs.cell());
    f = retain(xs.cell()->value());
    if (builtin->name == "eval") return run(frame, f.take(), nullptr);
    xs = retain(xs.cell()->next->value());
  }
}

Value apply_to_list(Frame& frame, Cell* operands) {
  Owned f = eval(operands, frame.scope);
  if (has_failed(f)) return failed;
  Owned xs = eval(operands->next, frame.scope);
  return has_failed(xs) ? failed : apply_values(frame, f.take(), xs.take());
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
    special<evaluate_again, 1>("eval", "(eval x) evaluates the value of x in the global scope"),
    special<apply_to_list, 2>("apply", "(apply f xs) calls f on the values in xs"),
};

}  // namespace

constexpr Table control_builtins = table;

}  // namespace sild
