// The builtins for tables, and how a table or a number prints.
#include "library/core.hpp"
#include "library/keys.hpp"
#include "library/trie.hpp"
#include "numbers/number.hpp"

namespace sild {
namespace {

Value& as_table(std::string_view who, Value& x) {
  if (is_true(x) && !is_table(x)) reject(who, "a table", x, Fault::NotATable);
  return x;
}

// (get key table [default])
Value get(Values x) {
  const Value found = value_in(as_table("get", x[1]), x[0]);
  return retain(found.type != Type::Unbound ? found : x.size() == 3 ? x[2] : nil);
}

// (with key value table)
Value with(Values x) { return with_entry(std::exchange(as_table("with", x[2]), nil), x[0], x[1]); }

// (without key table)
Value without(Values x) {
  return without_entry(std::exchange(as_table("without", x[1]), nil), x[0]);
}

// (table rows)
Value table_of(Value rows) {
  if (!rows.is_list()) reject("table", "a list of (key value) rows", rows);
  Owned made;
  for (const Cell* row = rows.cell(); row != nullptr; row = row->next) {
    const Cell* pair = row->type == Type::List ? row->value().cell() : nullptr;
    if (!has_length(pair, 2)) reject("table", "each row to be (key value)", row->value());
    check_interrupt();
    if (value_in(made, pair->value()).type == Type::Unbound)
      made = with_entry(made.take(), pair->value(), pair->next->value());
  }
  return made.take();
}

// (entries table)
Value entries(Value table) { return rows_of(as_table("entries", table)); }

constexpr std::array table = {
    function<get, 2, 3>(
        "get", "(get key table [default]) gives the key's value, or else the default or ()"),
    taking_last(function<with, 3>(
        "with",
        "(with key value table) gives a table in which the key has that value; the "
        "empty table is ()")),
    taking_last(
        function<without, 2>("without", "(without key table) gives a table that lacks the key")),
    function<table_of>(
        "table",
        "(table rows) makes a table of (key value) rows; of two with one key, the first wins"),
    function<entries>("entries",
                      "(entries table) gives its (key value) rows, in the order of their keys"),
};

}  // namespace

constexpr Table table_builtins = table;

// To show the first rows of a table takes sorting them all, which a trace would do at every step.
Value hook::print_added(std::string& text, Value added, std::size_t most) {
  constexpr std::size_t most_to_sort = 1000;
  if (is_number(added)) {
    write_number(text, added);
  } else if (most != SIZE_MAX && count_entries(added) > most_to_sort) {
    text += "(TABLE of " + std::to_string(count_entries(added)) + " entries)";
  } else {
    text += "(TABLE ";
    return rows_of(added);
  }
  return nil;
}

}  // namespace sild
