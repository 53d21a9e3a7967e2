#include "shell/sources.hpp"

#include <algorithm>

#include "reader.hpp"

namespace sild {

Owned Sources::read_form(Heap& heap, Input& input) {
  const std::size_t first_token = offsets_.size();
  Owned form = read(heap, input, [this](std::size_t offset) {
    const std::size_t mark = first_mark + offsets_.size();
    if (mark > last_mark) return no_mark;
    offsets_.push_back(static_cast<std::uint32_t>(offset));
    return static_cast<Mark>(mark);
  });
  if (is_true(*form)) forms_.push_back({first_token, input.excerpt(0)});
  return form;
}

void Sources::forget_form() {
  offsets_.resize(forms_.back().first_token);
  forms_.pop_back();
}

Excerpt Sources::locate(Mark place) const {
  if (place < first_mark) return forms_.back().excerpt;
  const std::size_t token = place - first_mark;
  const auto after = std::partition_point(
      forms_.begin(), forms_.end(), [&](const Form& form) { return form.first_token <= token; });
  Excerpt excerpt = std::prev(after)->excerpt;
  excerpt.point += offsets_.at(token);
  return excerpt;
}

}  // namespace sild
