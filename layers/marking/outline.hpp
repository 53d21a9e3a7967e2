// What can be told of a top-level form without running it.
#pragma once

#include <functional>
#include <set>
#include <string>
#include <vector>

#include "kernel.hpp"

namespace sild {

using Names = std::set<std::string>;

bool has_any(const Names& names, const Names& wanted);

struct Outline {
  Outline() = default;  // for text that cannot be read
  explicit Outline(Cell* form);

  std::string text;  // as it prints, so neither layout nor comments count
  std::string name;  // if the form is a definition
  Names defined;     // at any depth
  Names used;        // the names that it does not bind itself
  bool is_procedure = false;
  bool holds_todo = false;
  bool is_check = false;
  bool quotes_check = false;  // as a macro that makes checks does
  std::size_t checks = 0;     // as they are written, at any depth
};

// In each of these, `form` is the cell that holds it.
std::vector<const Cell*> checks_in(Cell* form);
// Visits each cell whose atom may be taken for a name: one that is not quoted, or is quoted for a
// macro or eval to run.
void each_name(Cell* form, const std::function<void(Cell* cell)>& visit);

}  // namespace sild
