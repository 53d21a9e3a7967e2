#include "shell/sources.hpp"

#include <algorithm>

#include "support/lexer.hpp"

namespace sild {

Value Sources::read_form(Input& input) {
  const Place first_place = next_place();
  Owned form = read(Lexer::of_program(input, [this](std::uint32_t offset) {
    if (next_place() > last_mark) return nowhere;
    offsets_.push_back(offset);
    return next_place() - 1;
  }));
  if (is_true(form)) forms_.push_back({first_place, input.excerpt(0)});
  return form.take();
}

void Sources::forget_form() {
  offsets_.resize(forms_.back().first_place - elsewhere - 1);
  forms_.pop_back();
}

const Sources::Form& Sources::find(Place place) const {
  const auto is_before = [&](const Form& form) {
    return !is_in_program(place) || form.first_place <= place;
  };
  return *std::prev(std::partition_point(forms_.begin(), forms_.end(), is_before));
}

std::size_t Sources::point_of(Place place) const {
  return form_around(place).point + (is_in_program(place) ? offsets_.at(place - elsewhere - 1) : 0);
}

Excerpt Sources::locate(Place place) const {
  Excerpt excerpt = form_around(place);
  excerpt.point = point_of(place);
  return excerpt;
}

}  // namespace sild
