// What the two kinds of picture have in common.
#include "printer.hpp"
#include "views/pictures.hpp"
#include "views/screen.hpp"

namespace sild {

// Numbers each chain from front to back, and then the lists that it holds.
Survey::Survey(Value value, std::size_t most) {
  std::vector<const Cell*> chains;
  if (value.type == Type::List) chains.push_back(value.cell());
  for (std::size_t i = 0; i < chains.size(); ++i) {
    for (const Cell* cell = chains[i]; cell != nullptr && number(cell) == 0; cell = cell->next) {
      if (cells_.size() == most) {
        note_ = "clipped: only the first " + std::to_string(most) + " cells are drawn";
        return;
      }
      cells_.push_back(cell);
      numbers_[cell] = cells_.size();
      if (sublist(cell) != nullptr) chains.push_back(sublist(cell));
    }
  }
}

std::size_t Survey::number(const Cell* cell) const {
  const auto found = numbers_.find(cell);
  return found != numbers_.end() ? found->second : 0;
}

std::string describe_atom(Value value) {
  if (value.type == Type::Nil) return "() is the empty list: no cells";
  return printable(brief(value)) + " is an atom (" + std::string(type_name(value.type)) +
         "): no list cells";
}

}  // namespace sild
