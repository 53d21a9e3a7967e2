// A routine's instructions, for people to read.
#include <algorithm>
#include <array>

#include "compiler/routines.hpp"
#include "library/core.hpp"

namespace sild {
namespace {

std::string named(unsigned r) { return "r" + std::to_string(r); }

std::string each(unsigned first, unsigned count) {
  std::string text;
  for (unsigned i = 0; i < count; ++i) text += " " + named(first + i);
  return text;
}

std::string operands(const Op& op) {
  const std::string second = op.b == in_op ? brief(op.constant, 12) : named(op.b);
  return " " + named(op.a) + (op.count == 2 || op.code == Code::Onto ? " " + second : "");
}

std::string call(const Op& op) {
  const bool is_known = op.code == Code::CallKnown || op.code == Code::TailCallKnown;
  const auto at = [&](unsigned i) {
    return named(!op.is_tail || (op.moves & bit(i)) != 0 ? op.to + i : i);
  };
  std::string text = is_known ? brief(op.form->value(), 16) : at(0);
  for (unsigned i = 1; i <= op.count; ++i) text += " " + at(i);
  return (op.is_tail ? "tail call " : named(op.to) + " = call ") + text;
}

std::string words(const Op& op, const Op* first) {
  const std::string to = named(op.to) + " = ";
  const std::string target = op.target != nullptr ? std::to_string(op.target - first) : "";
  const std::string builtin(op.builtin != nullptr ? op.builtin->name : "");
  switch (op.code) {
    case Code::Copy: return to + named(op.a);
    case Code::Literal: return to + brief(op.constant, 16);
    case Code::Outer: return to + "outer " + brief(op.source->value(), 16);
    case Code::Global: return to + "global " + brief(op.constant, 16);
    case Code::Function: return to + builtin + each(op.to, op.count);
    case Code::Onto: return to + "reverse onto" + operands(op);
    case Code::Lambda: return to + "closure";
    case Code::Jump: return "go to " + target;
    case Code::Operator: return to + "operator " + named(op.a);
    case Code::Slide: return "move" + each(op.a, op.count + 1U) + " to " + named(op.to);
    case Code::Call:
    case Code::CallKnown:
    case Code::TailCall:
    case Code::TailCallKnown: return call(op);
    case Code::Apply: return (op.is_tail ? "tail " : to) + "apply" + each(op.to, 2);
    case Code::Return: return "return " + named(op.a);
    case Code::Kernel: return (op.is_tail ? "tail " : named(op.home) + " = ") + "ask the kernel";
    case Code::Guard: return "guard";
    case Code::Drop: return "release";
    case Code::Note: return "note the call's place";
    default: break;
  }
  if (op.code < Code::Jump) return to + builtin + operands(op);
  return (op.when == op.keeps ? "if" : "unless") + (builtin.empty() ? "" : " " + builtin) +
         operands(op) + " go to " + target;
}

std::string padded(std::string text, std::size_t width) {
  return text.append(width - std::min(characters(text), width - 1), ' ');
}

}  // namespace

std::string listing(Value procedure) {
  Routine& routine = routine_of(procedure);
  compile(procedure, routine);
  if (routine.first == nullptr)
    return "it is too wide or too deep to compile, so the kernel runs it\n";
  std::string names;
  for (const Local* name = routine.first->locals; name != nullptr; name = name->outer) {
    if (name->name != nullptr)
      names.insert(0, ", " + named(name->at) + " is " + clip(name->name->text, 16));
  }
  std::string text = "r0 is the procedure" + names + "\n";
  for (std::size_t i = 0; i < routine.body->ops.size(); ++i) {
    const Op& op = routine.body->ops[i];
    const bool has_source = op.source != nullptr && op.code != Code::Return;
    const std::string line = padded(std::to_string(i), 4) + words(op, routine.first);
    text += (has_source ? padded(line, 36) + brief(op.source->value(), 40) : line) + "\n";
  }
  return text;
}

}  // namespace sild
