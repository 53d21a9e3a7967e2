// What a builtin is, and the seven that make the kernel.
#pragma once

#include <array>
#include <bit>
#include <span>
#include <string_view>

#include "cell.hpp"

namespace sild {

class Interpreter;

using Operands = std::span<Value>;

// What the evaluator does next: the cell whose expression it should evaluate, or null when a value
// has been given.
using Next = Cell*;

// A builtin's C++ function has one of three shapes.
// Pure: allocates nothing and has no effect, so it can lend its result.
using Pure = Value (*)(const Interpreter&, Operands);
// Function: may allocate, read or write, and may move an operand into its result.
using Function = Owned (*)(Interpreter&, Operands);
// Special: gets its operands unevaluated, and decides what is evaluated next.
using Special = Next (*)(Interpreter&, Cell*);

// A row of a table of builtins. table.hpp wraps a function of any shape as `start` or `call`.
struct Builtin {
  std::string_view name;
  std::string_view help;
  Next (*start)(Interpreter&, Cell* operands, const Builtin& self) = nullptr;
  Next (*call)(Interpreter&, std::span<Value> self_and_operands) = nullptr;
  Value (*shortcut)(Interpreter&, Cell* operands, int reach) = nullptr;  // for Interpreter::peek
};

extern const std::array<Builtin, 7> primitives;

inline const Builtin& quote_builtin() { return primitives.front(); }
inline const Builtin& cond_builtin() { return primitives.back(); }

// The same atom: what `eq` asks.
inline bool is_eq(Value a, Value b) {
  if (a.type != b.type || a.type == Type::List) return false;
  if (a.type == Type::String) [[unlikely]]
    return a.text() == b.text();
  return std::bit_cast<std::int64_t>(a.as) == std::bit_cast<std::int64_t>(b.as);
}

// A procedure or macro is one cell: its value is the code, `((params...) body...)`, and its next
// is the scope that it was made in.
inline Cell* code_of(const Cell* closure) { return closure->value().cell(); }

}  // namespace sild
