// The kernel's reader, with what the full binary adds: places, warnings, hints, and lenient data.
#pragma once

#include "input/input.hpp"

namespace sild {

inline constexpr std::string_view instead_of_dot =
    "write (a b) for a list of two, or (a & rest) for parameters";

// Each gives what `read` gives, but throws its error.
Value read_program(Input& input, const Marker& marker);
Value read_data(Input& input);

}  // namespace sild
