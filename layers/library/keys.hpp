// Any data as a key: whether two are equal, which comes first, and a hash.
#pragma once

#include <cstdint>

#include "runtime/fields.hpp"

namespace sild {

// The kernel's is_eq, but a field is also the same as any atom that is spelt as it is, or as a
// number of its value; and two numbers are the same if they print the same.
bool are_same_atom(Value x, Value y);

// Numbers are equal by value, lists by their elements, and tables by their entries.
bool are_equal_slowly(Value x, Value y);
inline bool are_equal(Value x, Value y) {
  if (x.type != y.type)
    return (row_context.is_on || (is_number(x) && is_number(y))) && are_equal_slowly(x, y);
  if (x.word == y.word) return true;
  if (x.type == Type::String) return x.text() == y.text();
  return (x.type == Type::List || x.type == Type::Added) && are_equal_slowly(x, y);
}

// Throws if a field that is in doubt may be meant as this number.
void check_doubt(std::string_view who, Value field, Value number);

// Below, at or above zero, as x is to y. Numbers come first, by
// value; then texts, by their bytes; then lists and then tables, by their elements; then
// procedures.
int order_of_keys(Value x, Value y);

// The same for equal keys.
std::uint64_t hash_of_any_key(Value x);
inline std::uint64_t hash_of_key(Value x) {
  const bool is_its_own = x.type == Type::Integer && !row_context.is_on;
  return is_its_own ? static_cast<std::uint64_t>(x.word) : hash_of_any_key(x);
}

// The (key value) rows of a table, in the order of their keys.
Value rows_of(Value table);

}  // namespace sild
