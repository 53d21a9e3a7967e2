#include "reports/sources.hpp"

#include <algorithm>
#include <unordered_set>

#include "input/reading.hpp"
#include "library/trie.hpp"
#include "runtime/heap.hpp"
#include "runtime/names.hpp"

namespace sild {

Value Sources::read_form(Input& input) {
  Form form{next_place(), {}};
  Owned code = read_program(input, [&](std::size_t offset) {
    if (form.end() > last_place) return nowhere;
    form.offsets.push_back(static_cast<std::uint32_t>(offset));
    return form.end() - 1;
  });
  if (!is_true(code)) return nil;
  form.excerpt = input.excerpt(0);
  if (!keeps_neighbours)
    form.excerpt = {input.name(), form.excerpt.position(), std::string(input.since(0))};
  form.size = input.offset();
  bytes_ += forms_.emplace_back(std::move(form)).bytes();
  return code.take();
}

// Only a global name can keep a form's cells. The search costs a step for each live cell, so it
// waits until that much more text has been read. The number of a closure's routine may pass for a
// place, which only keeps a form for longer.
void Sources::forget_dead_forms() {
  if (bytes_ < 2 * bytes_of_live_ + sizeof(Cell) * pool.live() + 65'536) return;
  for (Form& form : forms_) form.is_live = false;
  std::unordered_set<const Counted*> shared;
  std::vector<Value> chains;
  chains.reserve(global_names.size());
  for (const Owned& name : global_names) chains.push_back(global_value(name));
  while (!chains.empty()) {
    const Value next = chains.back();
    chains.pop_back();
    if (is_table(next) && shared.insert(next.counted()).second) {
      for (const Entry& entry : entries_of(next))
        chains.insert(chains.end(), {entry.key, entry.value});
    }
    const Cell* cell = next.is_cell() ? next.cell() : nullptr;
    for (; cell != nullptr && (cell->owners == 1 || shared.insert(cell).second);
         cell = cell->next) {
      if (is_in_program(cell->place)) forms_[index_of(cell->place)].is_live = true;
      if (cell->value().is_cell() || is_table(cell->value())) chains.push_back(cell->value());
    }
  }
  std::erase_if(forms_, [](const Form& form) { return !form.is_live; });
  bytes_ = 0;
  for (const Form& form : forms_) bytes_ += form.bytes();
  bytes_of_live_ = bytes_;
}

std::string Sources::text(std::size_t enough) const {
  auto form = forms_.end();
  for (std::size_t size = 0; form != forms_.begin() && size < enough;) size += (--form)->bytes();
  std::string all;
  for (; form != forms_.end(); ++form) all += form->text().substr(0, enough) + "\n";
  return all;
}

std::size_t Sources::index_of(Place place) const {
  const auto is_before = [&](const Form& form) {
    return !is_in_program(place) || form.first_place <= place;
  };
  const auto after = std::partition_point(forms_.begin() + 1, forms_.end(), is_before);
  return static_cast<std::size_t>(after - forms_.begin()) - 1;
}

std::size_t Sources::point_of(Place place) const {
  const Form& form = find(place);
  return form.excerpt.point +
         (is_in_program(place) ? form.offsets.at(place - form.first_place) : 0);
}

Excerpt Sources::locate(Place place) const {
  Excerpt excerpt = form_around(place);
  excerpt.point = point_of(place);
  return excerpt;
}

}  // namespace sild
