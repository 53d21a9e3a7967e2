// Runs a routine, and turns to the builtins and the kernel for all that is not quick.
#pragma once

#include "compiler/instructions.hpp"

namespace sild {

// Stands in for the kernel's apply, and like it may give a tail.
Value run(const Routine& routine, Owned procedure, Values values, Frame& frame);

}  // namespace sild
