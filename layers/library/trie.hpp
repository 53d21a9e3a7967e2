// Tables. One is (), or else the root of a trie: a tree in which five bits of a key's hash choose
// the way at each node. A change is made in place in each node that has one owner, for then nobody
// else can see it. Any other node on the way is copied first, and its copy shares all the rest.
#pragma once

#include <vector>

#include "runtime/values.hpp"

namespace sild {

// Both are lent.
struct Entry {
  Value key;
  Value value;
};

// Each of these must be given a table. The first lends the key's value, or else gives Unbound.
Value value_in(Value table, Value key);
Value with_entry(Owned table, Value key, Value value);
Value without_entry(Owned table, Value key);
std::size_t count_entries(Value table);
// In no order that a program may see.
std::vector<Entry> entries_of(Value table);

}  // namespace sild
