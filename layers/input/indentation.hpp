// People indent a program as they mean it, so the indentation shows where a ")" was left out.
#pragma once

#include "runtime/error.hpp"

namespace sild {

// For the text of a form that never ends. Gives nothing if the form is on one line.
std::optional<std::size_t> line_that_lacks_a_close(const Excerpt& form);

}  // namespace sild
