// The kernel's reader, with what the full binary adds: places, warnings, hints, and lenient data.
#pragma once

#include "library/input.hpp"

namespace sild {

// Each gives what `read` gives, but throws its error.
Value read_program(Input& input, const Marker& marker);
Value read_data(Input& input);

}  // namespace sild
