#include "library/sorting.hpp"

#include <algorithm>
#include <vector>

#include "library/order.hpp"
#include "numbers/fixed.hpp"
#include "runtime/limits.hpp"

namespace sild {
namespace {

template <typename Key>
struct Row {
  Key key;
  const Cell* element;
};

// The units of each key, at the most places that any has. None, unless all are short numbers.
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

// The first eight bytes of each key, as a number that is in their order. None, unless all are
// words.
std::vector<Row<std::pair<std::uint64_t, std::string_view>>> by_word(const Cell* keys,
                                                                     const Cell* xs) {
  std::vector<Row<std::pair<std::uint64_t, std::string_view>>> rows;
  for (; keys != nullptr; keys = keys->next, xs = xs->next) {
    if (!is_plain_word(keys->value())) return {};
    const std::string_view text = keys->value().text();
    std::uint64_t start = 0;
    for (std::size_t i = 0; i < sizeof start; ++i)
      start = start << 8U | (i < text.size() ? static_cast<unsigned char>(text[i]) : 0U);
    rows.push_back({{start, text}, xs});
  }
  return rows;
}

std::vector<Row<Value>> by_value(const Cell* keys, const Cell* xs) {
  std::vector<Row<Value>> rows;
  for (; keys != nullptr; keys = keys->next, xs = xs->next) rows.push_back({keys->value(), xs});
  return rows;
}

template <typename Key, typename Less = std::less<>>
Value sorted(std::vector<Row<Key>> rows, bool is_rising, const Less& less = {}) {
  // Ties keep their order either way, so a falling sort is a rising one between two reversals.
  if (!is_rising) std::reverse(rows.begin(), rows.end());
  std::stable_sort(rows.begin(), rows.end(),
                   [&](const auto& a, const auto& b) { return less(a.key, b.key); });
  if (!is_rising) std::reverse(rows.begin(), rows.end());
  ListBuilder elements;
  for (const Row<Key>& row : rows) elements.add(retain(row.element->value()));
  return elements.take();
}

}  // namespace

Value sort_plainly(Values values) {
  const std::string_view who = values[0].type == Type::Builtin ? values[0].builtin()->name : "";
  const bool is_by_bytes = who == "string<";
  if (who != "<" && who != ">" && !is_by_bytes) return nil;
  const Cell* keys = values[1].cell();
  const Cell* xs = values[2].cell();
  if (auto rows = by_word(keys, xs); !rows.empty()) return sorted(std::move(rows), who != ">");
  if (auto rows = by_number(is_by_bytes ? nullptr : keys, xs); !rows.empty())
    return sorted(std::move(rows), who != ">");
  return sorted(by_value(keys, xs), who != ">", [=](Value x, Value y) {
    check_interrupt();
    return (is_by_bytes ? order_by_bytes(x, y) : order(who, x, y)) < 0;
  });
}

}  // namespace sild
