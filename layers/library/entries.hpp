// The table of the library's names: the builtins, and the prelude's definitions.
#pragma once

#include <string_view>
#include <vector>

#include "runtime/values.hpp"

namespace sild {

struct Entry {
  std::string_view name;
  Value value{Type::Unbound, 0};  // borrowed; for the prelude, Unbound until it is first used
  std::string_view definition{};  // in the prelude
  bool bound = false;
};

// They are sorted for a binary search. A hash table would take a tenth of a one-liner's time to
// build.
inline std::vector<Entry> entries;
void clear_entries();
void sort_entries();

// Each gives null if there is none. Only the last finds a private name, which starts with _.
Entry* find_entry(std::string_view name);
Entry* find_entry(const Label& label);
Entry* find_any_entry(std::string_view name);

}  // namespace sild
