// The evaluator's own errors, and where in the program an error belongs.
#include "eval_inline.hpp"

namespace sild {
namespace {

// Whether a form is a cond whose operands are all lists, as Scheme's clauses are.
bool has_scheme_clauses(const Cell* form) {
  const Value op = form->type == Type::Label ? form->value().label()->global : form->value();
  if (op.type != Type::Builtin || op.as.builtin != &cond_builtin()) return false;
  for (const Cell* clause = form->next; clause != nullptr; clause = clause->next) {
    if (clause->type != Type::List) return false;
  }
  return true;
}

}  // namespace

// The prelude and code that was built at run time have no place, so their faults go to the call.
void Interpreter::fail(Error error) {
  const Mark form_place = form_ != nullptr ? form_->mark : no_mark;
  if (error.place < first_mark) error.place = form_place >= first_mark ? form_place : site_;

  std::size_t calls = 0;
  const auto add_call = [&](Mark site) {
    const Mark last = calls == 0 ? error.place : error.calls.at(calls - 1);
    if (site != no_mark && site != last && calls < error.calls.size()) {
      error.calls.at(calls++) = site;
    }
  };
  add_call(site_);
  for (std::size_t i = 0; i < frames_.size(); ++i) add_call(frames_.top(i).site);
  unwind();
  throw std::move(error);
}

void Interpreter::refuse_operator(Value op) const {
  Error error(Kind::Plain, "attempted to apply non-procedure " + brief(op));
  if (form_->mark == prelude_mark) throw std::move(error);
  const Frame* waiting = frames_.empty() ? nullptr : &frames_.top();
  const bool is_test = waiting != nullptr && waiting->form != nullptr && waiting->part != nullptr &&
                       waiting->part->type == Type::List &&
                       waiting->part->value().cell() == form_ && has_scheme_clauses(waiting->form);
  const bool is_answer = is_eq(op, *true_) || op.type == Type::Nil;
  const bool is_else = op.type == Type::Label && op.text() == "else";
  if (is_else || (is_answer && (is_test || form_->type == Type::List))) {
    error.hint = "cond takes flat pairs, (cond test1 x1 test2 x2 default), not (test body) clauses";
    throw std::move(error);
  }
  if (op.type == Type::Label) error.suspect = op.text();
  error.hint = "if this list is data, quote it: '" + brief(Value::list(form_));
  if (is_test) error.hint += "; and cond takes flat pairs, not (test body) clauses";
  throw std::move(error);
}

void Interpreter::refuse_call(Value closure, std::size_t count) const {
  std::size_t least = 0;
  const Cell* name = code_of(closure.cell())->value().cell();
  for (; name != nullptr && !is_rest_marker(name); name = name->next) ++least;
  const bool named = form_->type == Type::Label && form_->mark != prelude_mark &&
                     is_eq(look_up(form_->value().label()), closure);
  refuse_count(brief(named ? form_->value() : closure), least, name != nullptr ? any_number : least,
               count);
}

}  // namespace sild
