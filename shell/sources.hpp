// Remembers where each cell of the program was written.
#pragma once

#include <vector>

#include "support/input.hpp"

namespace sild {

// A cell's origin is the number of its token. Tokens beyond `last_mark` go without.
class Sources {
 public:
  // Reads a top-level form as `read` does, and keeps its text.
  Value read_form(Input& input);
  // For a form that defined nothing: none of its cells can outlive it.
  void forget_form();
  // An origin that is no place gives the start of the latest form.
  Excerpt locate(Place place) const;
  // Its point and its position alone, without a copy of the text.
  std::size_t point_of(Place place) const;
  Position position(Place place) const { return form_around(place).position(point_of(place)); }
  // The top-level form that holds a place, with the point at its start.
  const Excerpt& form_around(Place place) const { return find(place).excerpt; }
  Place next_place() const { return elsewhere + 1 + static_cast<Place>(offsets_.size()); }

 private:
  struct Form {
    Place first_place;
    Excerpt excerpt;
  };

  const Form& find(Place place) const;

  std::vector<std::uint32_t> offsets_;  // of each token, within its form
  std::vector<Form> forms_;
};

}  // namespace sild
