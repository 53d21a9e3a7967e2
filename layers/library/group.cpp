// The parts of `group` and `unique` that need a hash table.
#include <vector>

#include "library/core.hpp"
#include "library/keys.hpp"
#include "runtime/hash.hpp"

namespace sild {
namespace {

// Gives equal keys the same number, counting from 0 in the order in which they first come. It lives
// for one call and is never shared, so a flat table does, and is quicker than a trie.
class Numbering {
 public:
  std::size_t size() const { return known_.size(); }
  Value key(std::size_t number) const { return known_[number].key; }

  std::uint32_t of(Value key) {
    check_interrupt();
    if (2 * known_.size() >= slots_.size()) grow();
    const std::uint64_t hash = stirred(hash_of_key(key));
    std::size_t at = hash & (slots_.size() - 1);
    for (; slots_[at] != empty; at = (at + 1) & (slots_.size() - 1)) {
      const Known& other = known_[slots_[at]];
      if (other.hash == hash && are_equal(other.key, key)) return slots_[at];
    }
    known_.push_back({hash, key});
    return slots_[at] = static_cast<std::uint32_t>(known_.size() - 1);
  }

 private:
  static constexpr std::uint32_t empty = UINT32_MAX;
  struct Known {
    std::uint64_t hash;
    Value key;
  };

  void grow() {
    slots_.assign(std::max<std::size_t>(2 * slots_.size(), 32), empty);
    for (std::size_t number = 0; number < known_.size(); ++number) {
      std::size_t at = known_[number].hash & (slots_.size() - 1);
      while (slots_[at] != empty) at = (at + 1) & (slots_.size() - 1);
      slots_[at] = static_cast<std::uint32_t>(number);
    }
  }

  std::vector<Known> known_;
  std::vector<std::uint32_t> slots_;
};

// (_group keys xs). Each row is made in one go, so that its cells lie together in memory.
Value group(Value keys, Value xs) {
  Numbering numbers;
  std::vector<std::vector<Value>> members;
  const Cell* x = xs.cell();
  for (const Cell* key = keys.cell(); key != nullptr; key = key->next, x = x->next) {
    const std::size_t number = numbers.of(key->value());
    if (number == members.size()) members.emplace_back();
    members[number].push_back(x->value());
  }
  ListBuilder rows;
  for (std::size_t number = 0; number < members.size(); ++number) {
    ListBuilder row;
    row.add(retain(numbers.key(number)));
    for (const Value value : members[number]) row.add(retain(value));
    rows.add(row.take());
  }
  return rows.take();
}

// (unique xs)
Value unique(Value xs) {
  if (!xs.is_list()) reject("unique", "a list", xs);
  Numbering numbers;
  for (const Cell* x = xs.cell(); x != nullptr; x = x->next) numbers.of(x->value());
  ListBuilder firsts;
  for (std::size_t number = 0; number < numbers.size(); ++number)
    firsts.add(retain(numbers.key(number)));
  return firsts.take();
}

constexpr std::array table = {
    function<group>("_group", ""),
    function<unique>("unique", "(unique xs) keeps the first of each set of equal elements")};

}  // namespace

constexpr Table group_builtins = table;

}  // namespace sild
