// The prelude's walks that call none of the program's procedures. Each could be a few lines of
// Sild, at five times the cost.
#include "library/core.hpp"
#include "library/keys.hpp"
#include "library/sorting.hpp"

namespace sild {
namespace {

// (_list who xs) gives xs, if that is a list.
Value as_list(Value who, Value xs) {
  if (!xs.is_list()) reject(who.text(), "a list", xs);
  return retain(xs);
}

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

// (_length xs), or of a string
Value count(Value xs) {
  if (!xs.is_list() && xs.type != Type::String) reject("length", "a list", xs);
  return integer(
      static_cast<std::int64_t>(xs.is_list() ? length(xs.cell()) : characters(xs.text())));
}

// (_drop n xs), or of a string
Value drop(Value n, Value xs) {
  if (xs.type == Type::String) {
    return make_string(std::string_view(xs.text()).substr(bytes_of(xs.text(), n.word)));
  }
  if (!xs.is_list()) reject("drop", "a list or a string", xs);
  const Cell* rest = xs.cell();
  for (std::int64_t i = 0; i < n.word && rest != nullptr; ++i) rest = rest->next;
  return retain(list(rest));
}

// (_equal x y)
Value equal(Value x, Value y) { return truth(are_equal(x, y)); }

// (_member x xs)
Value member(Value x, Value xs) {
  if (!xs.is_list()) reject("member", "a list", xs);
  const Cell* rest = xs.cell();
  while (rest != nullptr && !are_equal(x, rest->value())) rest = rest->next;
  return retain(list(rest));
}

// (_assoc key rows)
Value assoc(Value key, Value rows) {
  if (!rows.is_list()) reject("assoc", "a list", rows);
  for (const Cell* row = rows.cell(); row != nullptr; row = row->next) {
    if (row->type != Type::List) reject("assoc", "each row to be a non-empty list", row->value());
    if (are_equal(key, row->value().cell()->value())) return retain(row->value());
  }
  return nil;
}

// (_range from to)
[[gnu::flatten]] Value range(Value from, Value to) {
  ListBuilder numbers;
  for (std::int64_t n = from.word; n < to.word; ++n) numbers.add(integer(n));
  return numbers.take();
}

// (_takes-values f) says whether calling f is the same as applying it.
Value can_take_values(Value f) {
  return truth(takes_values(f.type == Type::Label ? operator_named(f) : f));
}

constexpr std::array table = {function<as_list>("_list", ""),
                              special<onto, 2>("_onto", ""),
                              function<count>("_length", ""),
                              function<drop>("_drop", ""),
                              function<equal>("_equal", ""),
                              function<member>("_member", ""),
                              function<assoc>("_assoc", ""),
                              function<range>("_range", ""),
                              function<can_take_values>("_takes-values", ""),
                              function<sort_plainly, 3>("_sort-plainly", "")};

}  // namespace

constexpr Table list_builtins = table;

}  // namespace sild
