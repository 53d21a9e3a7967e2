// From the code of a procedure to instructions.
#pragma once

#include "compiler/instructions.hpp"

namespace sild {

// Also notes the routine's parameters. Gives null if the code is too wide or too deep.
std::unique_ptr<Body> translate(Cell* code, Routine& routine);

}  // namespace sild
