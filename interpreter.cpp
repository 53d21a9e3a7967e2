// What surrounds the evaluator: global names and limits.
#include <algorithm>

#include "eval.hpp"

namespace sild {

Interpreter::Interpreter(Heap& heap)
    : heap_(heap), true_(heap.label("#t")), void_(heap.label("#void")), rest_(heap.label("&")) {
  for (const Builtin& primitive : primitives) add(primitive, true);
  update_care();
}

// A recursive procedure owns its name, and the name owns the procedure. This ends that circle.
Interpreter::~Interpreter() {
  for (const Owned& name : globals_) heap_.release(std::exchange(name->label()->global, {}));
}

void Interpreter::add(const Builtin& builtin, bool reserved) {
  const Owned name = heap_.label(builtin.name);
  define(*name, Value::builtin(builtin));
  name->label()->reserved = reserved;
}

void Interpreter::define(Value name, Value value) {
  ++definitions_;
  if (name.type == Type::Integer) {
    numerals_.insert_or_assign(name.as.integer, heap_.share(value));
    return;
  }
  if (!name.label()->global.exists()) globals_.push_back(heap_.share(name));
  heap_.release(std::exchange(name.label()->global, retain(value)));
}

// A label with no binding gives itself, unless the prelude has promised it a value.
Value Interpreter::unbound(const Cell* name) const {
  if (const Label* label = name->value().label(); label->promised) {
    library->fetch(name->value());
    return label->global;
  }
  const std::string& text = name->value().text();
  if (!strict_ || text == "#t" || text == "#void" || text == "#eof") return name->value();
  const std::string shown = brief(name->value());
  Error error(Kind::Name, shown + " has no binding", "for the label itself, write '" + shown);
  error.suspect = text;
  error.place = name->mark;
  throw std::move(error);
}

// A program may define 0 as a Church numeral, but the prelude's 0 stays an integer.
Value Interpreter::numeral(const Cell* integer) const {
  const auto defined = numerals_.find(integer->as.integer);
  const bool plain = defined == numerals_.end() || integer->mark == prelude_mark;
  return plain ? integer->value() : *defined->second;
}

void Interpreter::set_limits(const Limits& limits) {
  limits_ = limits;
  limits_.depth = std::min(limits.depth, Limits::highest);
  limits_.cells = std::min(limits.cells, Limits::highest);
  heap_.set_limit(limits_.cells);
  steps_ = 0;
  update_care();
}

void Interpreter::set_observer(Observer* observer) {
  observer_ = observer;
  update_care();
}

// A careful run takes no shortcut, so each step is seen and the limits are exact.
void Interpreter::update_care() {
  const bool careful =
      observer_ != nullptr || limits_.steps || limits_.depth < Limits::default_depth;
  reach_ = careful ? 0 : 4;
}

void Interpreter::take_care(const Cell* expression) {
  if (expression->type == Type::List) {
    form_ = expression->value().cell();
    if (limits_.steps && ++steps_ > *limits_.steps) {
      throw limit_error(*limits_.steps, "steps", "--max-steps");
    }
  }
  if (observer_ != nullptr) observer_->entered(*expression, frames_.size());
}

// The two stacks never get more capacity than their limit, so only a full one needs checking.
void Interpreter::grow_frames() {
  if (frames_.size() >= limits_.depth)
    throw limit_error(limits_.depth, "nested calls", "--max-depth");
  frames_.grow(limits_.depth);
}

void Interpreter::grow_stack() {
  if (stack_.size() >= limits_.cells) throw limit_error(limits_.cells, "operands", "--max-cells");
  stack_.grow(limits_.cells);
}

}  // namespace sild
