#include "library/sorting.hpp"

#include <algorithm>
#include <vector>

#include "numbers/fixed.hpp"
#include "numbers/order.hpp"

namespace sild {
namespace {

template <typename Key>
struct Row {
  Key key;
  const Cell* element;
};

// The units of each key, at the most places that any has. None, unless all are short numerals.
std::vector<Row<std::int64_t>> by_number(const Cell* keys, const Cell* xs) {
  int places = 0;
  std::size_t count = 0;
  for (const Cell* key = keys; key != nullptr; key = key->next, ++count) {
    const std::optional<Fixed> number = Fixed::of(key->value());
    if (!number) return {};
    places = std::max(places, number->places);
  }
  std::vector<Row<std::int64_t>> rows;
  rows.reserve(count);
  for (; keys != nullptr; keys = keys->next, xs = xs->next) {
    Fixed number = Fixed::of(keys->value()).value_or(Fixed());
    if (!number.widen(places)) return {};
    rows.push_back({number.units, xs});
  }
  return rows;
}

std::vector<Row<std::string_view>> by_word(const Cell* keys, const Cell* xs) {
  std::vector<Row<std::string_view>> rows;
  for (; keys != nullptr; keys = keys->next, xs = xs->next) {
    if (!is_plain_word(keys->value())) return {};
    rows.push_back({keys->value().text(), xs});
  }
  return rows;
}

template <typename Key>
Value sorted(std::vector<Row<Key>> rows, bool is_rising) {
  // Ties keep their order either way, so a falling sort is a rising one between two reversals.
  if (!is_rising) std::reverse(rows.begin(), rows.end());
  std::stable_sort(rows.begin(), rows.end(),
                   [](const auto& a, const auto& b) { return a.key < b.key; });
  if (!is_rising) std::reverse(rows.begin(), rows.end());
  ListBuilder elements;
  for (const Row<Key>& row : rows) elements.add(retain(row.element->value()));
  return elements.take();
}

}  // namespace

Value sort_plainly(Values values) {
  const std::string_view order = values[0].type == Type::Builtin ? values[0].builtin()->name : "";
  if (order != "<" && order != ">") return nil;
  const Cell* keys = values[1].cell();
  if (keys != nullptr && is_plain_word(keys->value()))
    return sorted(by_word(keys, values[2].cell()), order == "<");
  return sorted(by_number(keys, values[2].cell()), order == "<");
}

}  // namespace sild
