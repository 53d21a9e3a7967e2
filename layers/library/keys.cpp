#include "library/keys.hpp"

#include <algorithm>
#include <unordered_map>

#include "library/trie.hpp"
#include "library/walk.hpp"
#include "numbers/amounts.hpp"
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

bool is_word(Value x) { return is_text(x) || x.type == Type::Builtin; }

// The field 1,200 may be equal to a string, to 1200 or to 1.2. So where there are fields, whatever
// could be a number is hashed by its digits alone.
std::uint64_t hash_among_fields(std::string_view text) {
  const bool may_be_number =
      std::any_of(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; });
  if (!may_be_number) return hash_of(text);
  Owned number = read_number(text);
  if (const std::optional<Amount> amount = is_true(number) ? std::nullopt : Amount::parse(text))
    number = read_number(amount->numeral(amount->by_point.empty() ? ',' : '.'));
  return is_true(number) ? hash_of_digits(number) : hash_of(text);
}

std::uint64_t hash_of_atom(Value x) {
  if (is_number(x)) return row_context.is_on ? hash_of_digits(x) : hash_of_number(x);
  if (!is_word(x)) return stirred(static_cast<std::uint64_t>(x.word));
  return row_context.is_on ? hash_among_fields(spelling_of(x)) : hash_of(spelling_of(x));
}

std::string_view spelling_of(Value x, std::string& spare) {
  return is_word(x) ? spelling_of(x) : (write_number(spare, x), spare);
}

bool field_matches(Value field, Value other) {
  if (is_number(other) && !is_field(other)) {
    check_doubt("a comparison", field, other);
    return is_number(field) && order_of_numbers(field, other) == 0;
  }
  if (!is_number(other) && !is_word(other)) return false;
  std::array<std::string, 2> spare;
  return spelling_of(field, spare[0]) == spelling_of(other, spare[1]);
}

// Fields of one value are different keys, if they are spelt differently.
int order_of_numbers_as_keys(Value x, Value y) {
  if (const int order = order_of_numbers(x, y)) return order;
  if (!is_field(x) || !is_field(y)) return order_of(is_field(x), is_field(y));
  std::array<std::string, 2> spare;
  return spelling_of(x, spare[0]).compare(spelling_of(y, spare[1]));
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

void check_doubt(std::string_view who, Value field, Value number) {
  if (!is_doubtful(field)) return;
  if (origin_of(field) == Origin::Quoted ||
      hash_among_fields(field.text()) == hash_of_digits(number))
    refuse_doubtful(who, field);
}

bool are_same_atom(Value x, Value y) {
  if (is_field(x) || is_field(y)) return is_field(x) ? field_matches(x, y) : field_matches(y, x);
  return is_eq(x, y) ||
         (is_boxed(x, Boxed::Number) && is_boxed(y, Boxed::Number) && are_spelt_alike(x, y));
}

bool are_equal_slowly(Value x, Value y) {
  if (is_field(x) || is_field(y)) return are_same_atom(x, y);
  if (is_number(x) || is_number(y))
    return is_number(x) && is_number(y) && order_of_numbers(x, y) == 0;
  if (x.type != y.type) return false;
  if (!is_table(x)) return first_difference<true>(x.cell(), y.cell(), are_unequal) == 0;
  return count_entries(x) == count_entries(y) &&
         are_equal(temporary(rows_of(x)), temporary(rows_of(y)));
}

// Keys that tie, as a and "a" do, are still different keys.
int order_of_keys(Value x, Value y) {
  if (x.type == y.type && (x.type == Type::Integer || x.word == y.word))
    return order_of(x.word, y.word);
  if (x.type == Type::String && y.type == Type::String) return x.text().compare(y.text());
  const Sort sort = sort_of(x);
  if (const int order = order_of(sort, sort_of(y))) return order;
  if (sort == Sort::Number) return order_of_numbers_as_keys(x, y);
  if (sort == Sort::List) return first_difference<true>(x.cell(), y.cell(), order_of_keys);
  if (sort == Sort::Table) return order_of_keys(temporary(rows_of(x)), temporary(rows_of(y)));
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
