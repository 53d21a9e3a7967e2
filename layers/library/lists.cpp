// The functions on lists that call none of the program's procedures. Each could be a few lines of
// Sild, at five times the cost.
#include <algorithm>

#include "library/core.hpp"
#include "library/keys.hpp"
#include "library/sorting.hpp"
#include "library/trie.hpp"
#include "numbers/number.hpp"

namespace sild {
namespace {

const Cell* cells_of(std::string_view who, Value xs) {
  if (!xs.is_list()) reject(who, "a list", xs);
  return xs.cell();
}

const Cell* after(std::int64_t count, const Cell* cell) {
  for (; count > 0 && cell != nullptr; --count) cell = cell->next;
  return cell;
}

// (_list who xs) gives xs, if that is a list.
Value as_list(Value who, Value xs) { return retain(list(cells_of(who.text(), xs))); }

// (_onto xs ys) gives the elements of xs, backwards, in front of ys. Like a tail call, it lets go
// of its caller's scope, so each cell of xs can be freed as its copy is made.
Value onto(Cell* operands, Frame& frame) {
  Owned xs = eval(operands, frame.scope);
  if (has_failed(xs)) return failed;
  Owned ys = eval(operands->next, frame.scope);
  if (has_failed(ys)) return failed;
  enter(frame, nil);
  while (is_true(xs)) {
    Owned x = retain(xs.cell()->value());
    xs = retain(list(xs.cell()->next));
    ys = make_cell(x.take(), ys.take());
  }
  return ys.take();
}

// (append xs...)
Value append(Values lists) {
  Owned all = lists.empty() ? nil : retain(list(cells_of("append", lists.back())));
  for (std::size_t i = lists.size(); i-- > 1;) {
    Owned rest = all.take();
    Cell* last = nullptr;
    for (const Cell* x = cells_of("append", lists[i - 1]); x != nullptr; x = x->next) {
      const Value made = make_cell(retain(x->value()), nil);
      last == nullptr ? void(all = made) : void(last->next = made.cell());
      last = made.cell();
    }
    last == nullptr ? void(all = rest.take()) : void(last->next = rest.take().cell());
  }
  return all.take();
}

// A count of characters, of which no string has so many as the greatest.
std::size_t as_size(std::int64_t n) {
  return static_cast<std::size_t>(std::clamp<std::int64_t>(n, 0, PTRDIFF_MAX));
}

// A field has its text, even if it is a number.
bool has_letters(Value x) { return x.type == Type::String || (!x.is_list() && is_field(x)); }

Owned as_string(std::string_view who, Value x) {
  std::string spare;
  expect_utf8(who, text_of(who, x, spare));
  return x.type == Type::String ? retain(x) : make_string(spare);
}

// (length xs), or of a string or a table
Value count(Value xs) {
  if (is_table(xs)) return integer(static_cast<std::int64_t>(count_entries(xs)));
  return integer(static_cast<std::int64_t>(has_letters(xs)
                                               ? characters_in(temporary(as_string("length", xs)))
                                               : length(cells_of("length", xs))));
}

// (take n xs), or of a string
Value take(Value n, Value xs) {
  std::int64_t left = whole("take", n);
  if (has_letters(xs)) return part_of(temporary(as_string("take", xs)), 0, as_size(left));
  if (!xs.is_list()) reject("take", "a list or a string", xs);
  ListBuilder first;
  for (const Cell* x = xs.cell(); x != nullptr && left > 0; x = x->next, --left)
    first.add(retain(x->value()));
  return first.take();
}

// (drop n xs), or of a string
Value drop(Value n, Value xs) {
  const std::int64_t count = whole("drop", n);
  if (has_letters(xs)) return part_of(temporary(as_string("drop", xs)), as_size(count), SIZE_MAX);
  if (!xs.is_list()) reject("drop", "a list or a string", xs);
  return retain(list(after(count, xs.cell())));
}

// (nth n xs)
Value nth(Value n, Value xs) {
  const std::int64_t index = whole("nth", n);
  const Cell* found = after(index, cells_of("nth", xs));
  if (found == nullptr || index < 0) reject("nth", "an index within the list", n);
  return retain(found->value());
}

// (last xs)
Value last(Value xs) {
  if (xs.type != Type::List) reject("last", "a non-empty list", xs);
  const Cell* x = xs.cell();
  while (x->next != nullptr) x = x->next;
  return retain(x->value());
}

// (equal x y)
Value equal(Value x, Value y) { return truth(are_equal(x, y)); }

// (member x xs)
Value member(Value x, Value xs) {
  const Cell* rest = cells_of("member", xs);
  while (rest != nullptr && !are_equal(x, rest->value())) rest = rest->next;
  return retain(list(rest));
}

// (assoc key rows)
Value assoc(Value key, Value rows) {
  for (const Cell* row = cells_of("assoc", rows); row != nullptr; row = row->next) {
    if (row->type != Type::List) reject("assoc", "each row to be a non-empty list", row->value());
    if (are_equal(key, row->value().cell()->value())) return retain(row->value());
  }
  return nil;
}

// (range from to [step])
Value range(Values x) {
  std::int64_t n = whole("range", x[0]);
  const std::int64_t end = whole("range", x[1]);
  const std::int64_t step = x.size() == 3 ? whole("range", x[2]) : 1;
  if (step == 0) reject("range", "a step other than 0", x[2]);
  ListBuilder numbers;
  for (bool is_past = false; !is_past && (step > 0 ? n < end : n > end);) {
    numbers.add(integer(n));
    is_past = __builtin_add_overflow(n, step, &n);
  }
  return numbers.take();
}

// (_takes-values f) says whether calling f is the same as applying it.
Value can_take_values(Value f) { return truth(takes_values(f)); }

constexpr std::array table = {
    function<append, 0, any_number>("append", "(append xs...) joins lists, sharing the last"),
    function<count>("length",
                    "(length xs) counts the elements of a list, the characters of a string or the "
                    "entries of a table"),
    function<take>(
        "take",
        "(take n xs) gives at most the first n elements of a list, or characters of a string"),
    function<drop>(
        "drop",
        "(drop n xs) gives all but the first n elements of a list, or characters of a string"),
    function<nth>("nth", "(nth n xs) gives the element at index n, counting from 0"),
    function<last>("last", "(last xs) gives the last element of a non-empty list"),
    function<equal>("equal",
                    "(equal x y) is #t when x and y hold the same; numbers are compared by value"),
    function<member>("member", "(member x xs) gives xs from the first element equal to x, or ()"),
    function<assoc>("assoc", "(assoc key rows) gives the first row that starts with key, or ()"),
    function<range, 2, 3>(
        "range", "(range from to [step]) gives the integers from from, stopping before to"),
    function<as_list>("_list", ""),
    special<onto, 2>("_onto", ""),
    function<can_take_values>("_takes-values", ""),
    function<sort_plainly, 3>("_sort-plainly", "")};

}  // namespace

constexpr Table list_builtins = table;

}  // namespace sild
