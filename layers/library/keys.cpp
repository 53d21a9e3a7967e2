#include "library/keys.hpp"

#include <algorithm>
#include <unordered_map>

#include "library/trie.hpp"
#include "library/walk.hpp"
#include "numbers/number.hpp"
#include "runtime/hash.hpp"
#include "runtime/text.hpp"

namespace sild {
namespace {

template <typename Number>
int order_of(Number x, Number y) {
  return x < y ? -1 : x > y ? 1 : 0;
}

enum class Sort { Number, Text, List, Table, Procedure };

Sort sort_of(Value x) {
  if (is_number(x)) return Sort::Number;
  return x.is_list()   ? Sort::List
         : is_table(x) ? Sort::Table
         : x.is_cell() ? Sort::Procedure
                       : Sort::Text;
}

// A reserved word among words reads as a builtin, so that goes by its name.
std::string_view spelling_of(Value x) { return is_text(x) ? x.text() : x.builtin()->name; }

std::uint64_t hash_of_atom(Value x) {
  if (is_number(x)) return hash_of_number(x);
  if (is_text(x) || x.type == Type::Builtin) return hash_of(spelling_of(x));
  return stirred(static_cast<std::uint64_t>(x.word));
}

// Most keys are a short list of atoms, and need none of this.
[[gnu::noinline]] std::uint64_t hash_of_nest(Value x) {
  Opener opener;
  struct Open {
    const Counted* whole;
    const Cell* next;
    std::uint64_t hash;  // of the elements before that
  } open{x.counted(), opener.inside(x), 1};
  Rests<Open> rests;
  std::unordered_map<const Counted*, std::uint64_t> known;
  for (std::size_t steps = 1; open.next != nullptr || !rests.empty(); ++steps) {
    if (steps % short_walk == 0) check_interrupt();
    std::uint64_t part = open.hash;
    if (open.next == nullptr) {
      if (steps > short_walk && open.whole->owners > 1) known[open.whole] = part;
      open = rests.pop();
    } else if (const Value element = std::exchange(open.next, open.next->next)->value();
               !has_parts(element)) {
      part = hash_of_atom(element);
    } else if (const auto found = known.find(element.counted()); found != known.end()) {
      part = found->second;
    } else {
      rests.push(std::exchange(open, {element.counted(), opener.inside(element), 1}));
      continue;
    }
    open.hash = stirred(3 * open.hash + part);
  }
  return open.hash;
}

int are_unequal(Value x, Value y) { return are_equal(x, y) ? 0 : 1; }

}  // namespace

bool are_equal_slowly(Value x, Value y) {
  if (is_number(x) || is_number(y))
    return is_number(x) && is_number(y) && order_of_numbers(x, y) == 0;
  if (!is_table(x)) return first_difference<true>(x.cell(), y.cell(), are_unequal) == 0;
  return count_entries(x) == count_entries(y) && are_equal(Owned(rows_of(x)), Owned(rows_of(y)));
}

// Keys that tie, as a and "a" do, are still different keys.
int order_of_keys(Value x, Value y) {
  if (x.type == y.type && (x.type == Type::Integer || x.word == y.word))
    return order_of(x.word, y.word);
  if (x.type == Type::String && y.type == Type::String) return x.text().compare(y.text());
  const Sort sort = sort_of(x);
  if (const int order = order_of(sort, sort_of(y))) return order;
  if (sort == Sort::Number) return order_of_numbers(x, y);
  if (sort == Sort::List) return first_difference<true>(x.cell(), y.cell(), order_of_keys);
  if (sort == Sort::Table) return order_of_keys(Owned(rows_of(x)), Owned(rows_of(y)));
  if (const int order = sort == Sort::Text ? spelling_of(x).compare(spelling_of(y)) : 0)
    return order;
  return x.type != y.type ? order_of(x.type, y.type) : order_of(x.word, y.word);
}

std::uint64_t hash_of_any_key(Value x) {
  if (x.type != Type::List) return is_table(x) ? hash_of_nest(x) : hash_of_atom(x);
  std::uint64_t hash = 1;
  for (const Cell* cell = x.cell(); cell != nullptr; cell = cell->next) {
    if (has_parts(cell->value())) return hash_of_nest(x);
    hash = stirred(3 * hash + hash_of_key(cell->value()));
  }
  return hash;
}

// Sorting recurses where a table is a key of a table.
Value rows_of(Value table) {
  make_stack_room();
  std::vector<Entry> entries = entries_of(table);
  const auto is_before = [](const Entry& a, const Entry& b) {
    return order_of_keys(a.key, b.key) < 0;
  };
  if (!std::is_sorted(entries.begin(), entries.end(), is_before))
    std::sort(entries.begin(), entries.end(), is_before);
  ListBuilder rows;
  for (const auto& [key, value] : entries) {
    const Value rest = make_cell(retain(value), nil);
    rows.add(make_cell(retain(key), rest));
  }
  return rows.take();
}

}  // namespace sild
