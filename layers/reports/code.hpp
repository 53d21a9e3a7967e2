// The program's text around an error, read again as lists, since the code itself may be freed.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "reports/sources.hpp"

namespace sild {

class CodeAround {
 public:
  CodeAround(Place place, const Sources& sources);

  // The lists that hold the place, outermost first.
  std::vector<const Cell*> forms;

  // If the top-level form uses a label as a name that it does not bind: the local names in scope
  // there. A use at or after the place is preferred.
  std::optional<std::vector<std::string>> names_beside(const std::string& label) const;

 private:
  Owned code_;  // here a cell's place is its offset in the text
  std::size_t target_ = 0;
};

inline std::string head_of(const Cell* form) { return brief(form->value()); }

}  // namespace sild
