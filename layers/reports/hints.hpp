// What to try after an error. A hint must never lead to a wrong answer.
#pragma once

#include <vector>

#include "reports/sources.hpp"

namespace sild {

// Without the text of the whole program, they are about the forms that the error has passed.
std::vector<std::string> hints(const Error& error, const Sources& sources,
                               std::string_view program);

// Sild's way of saying another Lisp's name, or else the name that this is a slip for, or nothing.
std::string hint_for_name(const std::string& word);

}  // namespace sild
