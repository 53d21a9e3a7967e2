// The compiler runs hot procedures in the kernel's place. No program can tell, except by the clock.
#pragma once

#include <string>

#include "runtime/values.hpp"

namespace sild {

enum class Compile { Never, Hot, Always };

// Plugs in for as long as it lasts, which must be within the life of an Interpreter.
class Compiler {
 public:
  explicit Compiler(Compile when);
  Compiler(const Compiler&) = delete;
  Compiler& operator=(const Compiler&) = delete;
  ~Compiler();
};

// For a procedure that is called again and again from outside any form: whether it can be run with
// no help from eval, and running it so. `form` gives the call its place.
bool is_ready(Value procedure, std::size_t operands);
Value run_ready(Value procedure, std::span<const Owned> operands, Cell* form);

// The instructions of a procedure or a macro, beside their source.
std::string listing(Value procedure);

// How often compiled code has handed some work to the kernel.
inline std::uint64_t fall_backs = 0;

// Gives back the registers that a deep run has left unused, and says whether there were any.
bool trim_registers();

}  // namespace sild
