// Runs a routine, and turns to the builtins and the kernel for all that is not quick.
#pragma once

#include "compiler/instructions.hpp"

namespace sild {

// Stands in for the kernel's apply, and like it may give a tail.
Value run(const Routine& routine, Owned procedure, Values values, Frame& frame);
// Stands in for a whole frame, and so gives no tail. The routine must have no &.
Value run_alone(const Routine& routine, Value procedure, std::span<const Owned> operands,
                Place place);

}  // namespace sild
