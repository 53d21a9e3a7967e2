// What a builtin is, and the seven that make the kernel.
#pragma once

#include <array>
#include <span>
#include <string_view>

#include "cell.hpp"

namespace sild {

class Interpreter;

using Operands = std::span<const Value>;

// What the evaluator does next: the cell whose expression it should evaluate, or null when a value
// has been given.
using Next = Cell*;

// A builtin's C++ function has one of three shapes.
// Pure: allocates nothing and has no effect, so it can lend its result.
using Pure = Value (*)(const Interpreter&, Operands);
// Function: may allocate, read or write.
using Function = Owned (*)(Interpreter&, Operands);
// Special: gets its operands unevaluated, and decides what is evaluated next.
using Special = Next (*)(Interpreter&, Cell*);

struct Action {
  constexpr Action(Pure f) : pure(f) {}
  constexpr Action(Function f) : function(f) {}
  constexpr Action(Special f) : special(f) {}

  Pure pure = nullptr;
  Function function = nullptr;
  Special special = nullptr;
};

struct Builtin {
  std::string_view name;
  std::size_t least;  // operands
  std::size_t most;
  Action action;
  std::string_view help;

  bool accepts(std::size_t count) const { return count >= least && count <= most; }
};

extern const std::array<Builtin, 7> primitives;
inline const Builtin& quote_builtin() { return primitives.front(); }
inline const Builtin& cond_builtin() { return primitives.back(); }

// The same atom: what `eq` asks.
bool is_eq(Value a, Value b);

// A procedure or macro is one cell: its value is the code, `((params...) body...)`, and its next
// is the scope that it was made in.
inline Cell* code_of(const Cell* closure) { return closure->value().cell(); }

}  // namespace sild
