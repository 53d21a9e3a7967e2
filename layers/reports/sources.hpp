// Remembers where each cell of the program was written.
#pragma once

#include <vector>

#include "input/input.hpp"

namespace sild {

// A cell's place is the number of its token. Tokens beyond `last_place` go without.
class Sources {
 public:
  // Reads a top-level form as `read` does, and keeps its text.
  Value read_form(Input& input);
  // Between forms: now and then, forgets those of which no cell is left.
  void forget_dead_forms();
  // A place that is not in the program gives the start of the latest form.
  Excerpt locate(Place place) const;
  // Its point and its position alone, without a copy of the text.
  std::size_t point_of(Place place) const;
  Position position(Place place) const { return form_around(place).position(point_of(place)); }
  // The top-level form that holds a place, with the point at its start.
  const Excerpt& form_around(Place place) const { return find(place).excerpt; }
  std::string text_around(Place place) const { return find(place).text(); }
  // The latest forms that are remembered, a line or more for each, up to about this many bytes.
  std::string text(std::size_t enough) const;
  Place next_place() const { return find(nowhere).end(); }

  bool keeps_neighbours = true;  // an excerpt also shows what shares a line with its form

 private:
  struct Form {
    Place first_place;
    std::vector<std::uint32_t> offsets;  // of each token, within the form
    Excerpt excerpt{};
    std::size_t size = 0;  // of the form itself, which the excerpt shows more than
    bool is_live = false;

    std::string text() const { return excerpt.text.substr(excerpt.point, size); }
    Place end() const { return first_place + static_cast<Place>(offsets.size()); }
    std::size_t bytes() const { return sizeof(Form) + excerpt.text.size() + 4 * offsets.size(); }
  };

  std::size_t index_of(Place place) const;
  const Form& find(Place place) const { return forms_.empty() ? none_ : forms_[index_of(place)]; }

  Form none_{first_in_program, {}, {"sild", {}, ""}};  // for an error that comes before any form
  std::vector<Form> forms_;
  std::size_t bytes_ = 0;
  std::size_t bytes_of_live_ = 0;  // when dead forms were last looked for
};

}  // namespace sild
