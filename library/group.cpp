// The part of `group` that needs a hash table.
#include <unordered_map>

#include "library/core.hpp"

namespace sild {
namespace {

// Finds bytes that are the same for two values just when `equal` says that they are.
void fingerprint(Value x, std::string& bytes) {
  bytes.clear();
  std::vector<const Cell*> rests;
  while (true) {
    bytes += static_cast<char>(x.type);
    if (x.type == Type::List) {
      rests.push_back(x.cell());
    } else {
      const auto word =
          x.type == Type::String ? static_cast<std::int64_t>(x.text().size()) : x.word;
      bytes.append(reinterpret_cast<const char*>(&word), sizeof word);
      if (x.type == Type::String) bytes += x.text();
    }
    for (; !rests.empty() && rests.back() == nullptr; rests.pop_back()) bytes += ')';
    if (rests.empty()) return;
    check_room(bytes.size());
    x = std::exchange(rests.back(), rests.back()->next)->value();
  }
}

// (_group keys xs) is the part of `group` that needs a hash table.
Value group(Value keys, Value xs) {
  std::unordered_map<std::string, std::size_t> places;
  std::vector<std::vector<Owned>> rows;
  std::string bytes;
  const Cell* x = xs.cell();
  for (const Cell* key = keys.cell(); key != nullptr; key = key->next, x = x->next) {
    fingerprint(key->value(), bytes);
    const auto [place, is_new] = places.try_emplace(bytes, rows.size());
    if (is_new) rows.emplace_back();
    if (is_new) rows.back().emplace_back() = retain(key->value());
    rows[place->second].emplace_back() = retain(x->value());
  }
  // Each row is made in one go, so that its cells lie together in memory.
  ListBuilder all;
  for (std::vector<Owned>& values : rows) {
    ListBuilder row;
    for (Owned& value : values) row.add(value.take());
    all.add(row.take());
  }
  return all.take();
}

constexpr std::array table = {function<group>("_group", "")};

}  // namespace

constexpr Table group_builtins = table;

}  // namespace sild
