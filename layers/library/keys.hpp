// Any data as a key: whether two are equal, which comes first, and a hash. None of these recurses,
// and cells that a key shares many times over do not make them take exponential time.
#pragma once

#include <cstdint>

#include "runtime/values.hpp"

namespace sild {

bool are_equal_lists(Value x, Value y);
inline bool are_equal(Value x, Value y) {
  if (x.type != y.type) return false;
  if (x.word == y.word) return true;
  if (x.type == Type::String) return x.text() == y.text();
  return x.type == Type::List && are_equal_lists(x, y);
}

// Below, at or above zero, as x is to y; and zero just if they are equal. Numbers come first, by
// value; then other texts, by their bytes; then lists, by their elements; and then procedures.
int order_of_any_keys(Value x, Value y);
inline int order_of_keys(Value x, Value y) {
  if (x.type != Type::Integer || y.type != Type::Integer) return order_of_any_keys(x, y);
  return x.word < y.word ? -1 : x.word > y.word ? 1 : 0;
}

// The same for equal keys.
std::uint64_t hash_of_key(Value x);

}  // namespace sild
