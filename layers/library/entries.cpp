#include "library/entries.hpp"

#include <algorithm>
#include <array>
#include <cstdint>

namespace sild {

static bool comes_before(const Entry& a, const Entry& b) {
  if (a.name.size() != b.name.size()) return a.name.size() < b.name.size();
  return std::lexicographical_compare(a.name.begin(), a.name.end(), b.name.begin(), b.name.end());
}

Entry* find_any_entry(std::string_view name) {
  const auto entry = std::lower_bound(entries.begin(), entries.end(), Entry{name}, comes_before);
  return entry != entries.end() && entry->name == name ? &*entry : nullptr;
}

Entry* find_entry(std::string_view name) {
  return name.starts_with('_') ? nullptr : find_any_entry(name);
}

// The same, for a label that a program may use a million times.
static std::array<Entry*, 61> recent{};

Entry* find_entry(const Label& label) {
  Entry*& known = recent[reinterpret_cast<std::uintptr_t>(&label) % recent.size()];
  if (known != nullptr && known->name == label.text) return known;
  const bool may_be_name = label.text[0] < '0' || label.text[0] > '9';
  Entry* entry = may_be_name ? find_entry(label.text) : nullptr;
  return entry != nullptr ? known = entry : nullptr;
}

void clear_entries() {
  entries.clear();
  recent = {};
}

void sort_entries() { std::sort(entries.begin(), entries.end(), comes_before); }

}  // namespace sild
