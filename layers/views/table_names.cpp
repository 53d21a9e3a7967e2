#include "views/table_names.hpp"

#include "library/trie.hpp"
#include "runtime/hash.hpp"

namespace sild {
namespace {

// Of the start of its text, since a value that shares its cells may be vast.
std::uint64_t hash_of_start(Value x) {
  return x.type == Type::Integer ? stirred(static_cast<std::uint64_t>(x.word))
                                 : hash_of(brief(x, 200));
}

}  // namespace

std::string TableNames::text_of(Value table) {
  std::string text = brief(table);
  if (text.starts_with("(TABLE (") && text.ends_with("))")) return text;
  const std::size_t size = count_entries(table);
  const std::string count = std::to_string(size) + (size == 1 ? " entry" : " entries");
  if (size > entries_to_spare_) return "‹a table of " + count + "›";
  entries_to_spare_ -= size;
  std::uint64_t hash = 0;
  for (const auto& [key, value] : entries_of(table)) {
    // A long list may differ only further on, but then it is not the same cells.
    const auto cells = static_cast<std::uint64_t>(value.is_cell() ? value.word : 0);
    hash += stirred(hash_of_start(key) ^ stirred(hash_of_start(value) + cells));
  }
  const std::size_t version = versions_.try_emplace(hash, versions_.size() + 1).first->second;
  const std::string start = text.starts_with("(TABLE (") ? ": " + clip(text.substr(7), 24) : "";
  return "‹table " + std::to_string(version) + ", of " + count + start + "›";
}

}  // namespace sild
