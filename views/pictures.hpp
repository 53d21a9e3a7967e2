// --cells and --dot: a value as the cells that it is made of.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "cell.hpp"

namespace sild {

// Box-and-pointer drawings, for a terminal that is `width` columns wide and for Graphviz.
std::string draw_cells(Value value, std::size_t width);
std::string draw_dot(Value value);

// The cells that a picture shows, numbered from 1. A shared cell is counted once.
class Survey {
 public:
  Survey(Value value, std::size_t most);

  const std::vector<const Cell*>& cells() const { return cells_; }
  // 0 for a cell that is left out.
  std::size_t number(const Cell* cell) const;
  // What to say about the cells that are left out, or nothing.
  const std::string& note() const { return note_; }

 private:
  std::vector<const Cell*> cells_;
  std::unordered_map<const Cell*, std::size_t> numbers_;
  std::string note_;
};

// The cell that this one's value points to, if it holds a non-empty list.
inline const Cell* sublist(const Cell* cell) {
  return cell->type == Type::List ? cell->value().cell() : nullptr;
}

// What to show for a value that is not a non-empty list.
std::string describe_atom(Value value);

}  // namespace sild
