#include "views/trace.hpp"

#include <algorithm>

#include "builtins.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

constexpr std::size_t deepest_indent = 16;

bool is_hidden(const Cell& code) { return code.mark == prelude_mark; }

// The name that the call was written with, unless it came by way of the prelude or apply.
std::string callee_name(Value closure, const Cell& form) {
  const bool named = form.type == Type::Label && !is_hidden(form) &&
                     form.value().label()->global.type != Type::Builtin;
  return brief(named ? form.value() : closure, 40);
}

}  // namespace

void Tracer::entered(const Cell& expression, std::size_t depth) {
  in_prelude_ = is_hidden(expression);
  const bool promised = expression.type == Type::Label && expression.value().label()->promised;
  prelude_name_ =
      promised && !expression.value().label()->global.exists() ? expression.value().text() : "";
  if (in_prelude_ || (expression.type != Type::List && !open_.empty())) return;
  account("drop a value");
  open(brief(expression.value()), depth);
}

void Tracer::calling(Value closure, const Cell& form, std::size_t depth) {
  in_prelude_ = is_hidden(*code_of(closure.cell()));
  if (in_prelude_) return;
  const std::string name = callee_name(closure, form);
  std::size_t caller = 0;
  while (is_open(caller, depth) && open_.rbegin()[std::ptrdiff_t(caller)].callee.empty()) ++caller;

  if (is_open(caller, depth)) {
    flush();
    open_.resize(open_.size() - caller);
    line("tail call " + name + ", replacing " + open_.back().callee);
  } else if (is_open(0, depth)) {
    line("call " + name);
  } else {
    account("work inside the prelude");
    open((closure.type == Type::Macro ? "expand " : "call ") + name, depth);
  }
  open_.back().callee = name;
}

void Tracer::bound(const Cell& name, Value value) {
  if (!is_hidden(name)) line("bind " + brief(name.value()) + " = " + brief(value));
}

void Tracer::changed_scope() {
  if (in_prelude_) return;
  account(has_allocated() ? "enter a new scope" : "leave the old scope");
}

void Tracer::tested(const Cell& test, bool passed) {
  in_prelude_ = is_hidden(test);
  if (!in_prelude_) line("test " + brief(test.value()) + (passed ? " is true" : " is false"));
}

void Tracer::skipped(const Cell* first, const Cell* end) {
  if (first == end || is_hidden(*first)) return;
  std::string text = "skip";
  for (; first != end && text.size() < 60; first = first->next) text += " " + brief(first->value());
  line(first == end ? text : text + " ...");
}

// The outermost form at this depth waits for `returned`, so that its line shows its scope freed.
void Tracer::gave(Value value, std::size_t depth) {
  if (!prelude_name_.empty() && has_allocated())
    line("read " + prelude_name_ + " from the prelude");
  prelude_name_.clear();
  while (is_open(1, depth)) close(value);
}

void Tracer::returned(Value value, std::size_t depth) {
  if (!is_open(0, depth)) return;
  close(value);
  in_prelude_ = false;
}

void Tracer::account(const std::string& reason) {
  if (has_allocated() || heap_.counts().freed != told_.freed) line(reason);
}

void Tracer::flush() {
  if (!held_.empty()) write(open_.size() - 1, std::exchange(held_, {}));
}

void Tracer::abandon() {
  flush();
  open_.clear();
}

bool Tracer::is_open(std::size_t from_top, std::size_t depth) const {
  return from_top < open_.size() && open_[open_.size() - 1 - from_top].depth == depth;
}

void Tracer::open(std::string heading, std::size_t depth) {
  flush();
  open_.push_back({depth, {}});
  held_ = std::move(heading);
}

void Tracer::close(Value value) {
  const std::string heading = std::exchange(held_, {});
  open_.pop_back();
  line(heading + (heading.empty() ? "=> " : " => ") + brief(value));
}

void Tracer::line(const std::string& text) {
  flush();
  write(open_.size(), text + cell_changes());
}

void Tracer::write(std::size_t level, const std::string& text) const {
  std::string indent = repeat("│ ", std::min(level, deepest_indent));
  if (level > deepest_indent) indent += "[depth " + std::to_string(level) + "] ";
  output_(indent + printable(text) + "\n");
}

std::string Tracer::cell_changes() {
  const Counts before = std::exchange(told_, heap_.counts());
  const std::uint64_t allocated = told_.allocated - before.allocated;
  const std::uint64_t freed = told_.freed - before.freed;
  if (allocated == 0) return freed == 0 ? "" : "  [" + counted(freed, "cell") + " freed]";
  return "  [" + counted(allocated, "cell") + " allocated" +
         (freed == 0 ? "]" : ", " + std::to_string(freed) + " freed]");
}

}  // namespace sild
