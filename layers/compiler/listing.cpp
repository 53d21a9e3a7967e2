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
  return " " + named(op.a) + (op.count == 2 || op.code == Opcode::Onto ? " " + second : "");
}

std::string call(const Op& op) {
  const bool is_known = op.code == Opcode::CallKnown || op.code == Opcode::TailCallKnown;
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
    case Opcode::Copy: return to + named(op.a);
    case Opcode::Move: return to + "take " + named(op.a);
    case Opcode::Literal: return to + brief(op.constant, 16);
    case Opcode::Outer: return to + "outer " + brief(op.source->value(), 16);
    case Opcode::Global: return to + "global " + brief(op.constant, 16);
    case Opcode::Function: return to + builtin + each(op.to, op.count);
    case Opcode::Onto: return to + "reverse onto" + operands(op);
    case Opcode::Lambda: return to + "closure";
    case Opcode::Jump: return "go to " + target;
    case Opcode::Operator: return to + "operator " + named(op.a);
    case Opcode::Slide: return "move" + each(op.a, op.count + 1U) + " to " + named(op.to);
    case Opcode::Call:
    case Opcode::CallKnown:
    case Opcode::TailCall:
    case Opcode::TailCallKnown: return call(op);
    case Opcode::Apply: return (op.is_tail ? "tail " : to) + "apply" + each(op.to, 2);
    case Opcode::Return: return "return " + named(op.a);
    case Opcode::Kernel: return (op.is_tail ? "tail " : named(op.home) + " = ") + "ask the kernel";
    case Opcode::Guard: return "guard";
    case Opcode::Drop: return "release";
    default: break;
  }
  if (op.code < Opcode::Jump) return to + builtin + operands(op);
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
    const bool has_source = op.source != nullptr && op.code != Opcode::Return;
    const std::string line = padded(std::to_string(i), 4) + words(op, routine.first);
    text += (has_source ? padded(line, 36) + brief(op.source->value(), 40) : line) + "\n";
  }
  return text;
}

}  // namespace sild
