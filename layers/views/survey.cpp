// What the pictures have in common.
#include "runtime/error.hpp"
#include "runtime/names.hpp"
#include "views/pictures.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

const Cell* drawn_part(Value value) {
  return value.is_cell() && !is_library_code(value.cell()) ? value.cell() : nullptr;
}

}  // namespace

Box::Box(Reached at) : type(name_of(at.cell->type)), value(printable(brief(at.cell->value(), 40))) {
  if (at.cell->type == Type::Code) {
    type = "procedure";
  } else if (at.in_scope && only_keeps_code(at.cell)) {
    type = "code";
  } else {
    if (at.in_scope) type = "binds " + printable(clip(name_bound_by(at.cell)->text, 12));
    inside = drawn_part(at.cell->value());
  }
}

// Goes along each chain, and then into the lists and procedures that it holds.
Survey::Survey(Value value, std::size_t most, Recorder& numbers) : title(printable(brief(value))) {
  std::vector<const Cell*> chains = {drawn_part(value)};
  if (value.type == Type::Nil) {
    title += " is the empty list: no cells";
  } else if (chains[0] == nullptr) {
    title += value.is_cell()
                 ? " is the library's: not drawn"
                 : " is an atom (" + std::string(name_of(value.type)) + "): no list cells";
  }
  for (std::size_t i = 0; i < chains.size(); ++i) {
    for (Reached at{chains[i]}; at.cell != nullptr && !entries.contains(at.cell);
         at.cell = at.cell->next) {
      if (cells.size() == most) {
        note = "clipped: only the first " + std::to_string(most) + " cells are drawn";
        return;
      }
      const Box box(at);
      cells.push_back(at.cell);
      entries.emplace(at.cell, Entry{numbers.give_number(at.cell), box});
      chains.push_back(box.inside);
      at.in_scope = at.in_scope || at.cell->type == Type::Code;
    }
  }
}

}  // namespace sild
