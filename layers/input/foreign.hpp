// Another Lisp's syntax, which Sild would read differently. A program may not hold it. Data may,
// and gets a warning, since it is often only passed through.
#pragma once

#include "input/input.hpp"

namespace sild {

enum class Foreign : unsigned {
  Bracket,
  Hash,
  Comment,
  Character,
  Doubled,
  Bar,
  Rest,
  Escape,
  Semicolon
};

// Takes each warning. While it is empty, there are none.
inline std::function<void(const Excerpt& at, std::string_view message)> show_warning;

// Each kind is shown once for an input.
void warn_once(Input& input, std::size_t at, Foreign kind, std::string_view message);
// Looks at the token that has just been passed, which starts at this offset.
void check_if_foreign(Input& input, std::size_t at, std::size_t depth, bool is_data);

}  // namespace sild
