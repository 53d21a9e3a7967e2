// What the pictures have in common.
#include "library/keys.hpp"
#include "library/trie.hpp"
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

Box::Box(Reached at)
    : type(type_name(at.cell->value())), value(printable(brief(at.cell->value(), 40))) {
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
  } else if (is_table(value)) {
    title = "a table of " + std::to_string(count_entries(value)) +
            (count_entries(value) == 1 ? " entry" : " entries") +
            ", with no list cells of its own:";
    const Owned rows = rows_of(value);
    std::size_t left = most;
    for (const Cell* row = rows.cell(); row != nullptr && left-- > 0; row = row->next) {
      const Cell* key = row->value().cell();
      title += "\n  " + printable(brief(key->value(), 30) + " => " + brief(key->next->value(), 40));
    }
    if (count_entries(value) > most)
      note = "clipped: only the first " + std::to_string(most) + " entries are shown";
  } else if (chains[0] == nullptr) {
    title += value.is_cell() ? " is the library's: not drawn"
                             : " is an atom (" + std::string(type_name(value)) + "): no list cells";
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
