// Gives equal keys the same number, counting from 0 in the order in which they first come. It is
// never shared, so a flat table does, and is quicker than a trie.
#pragma once

#include <algorithm>
#include <vector>

#include "library/keys.hpp"
#include "runtime/hash.hpp"
#include "runtime/limits.hpp"

namespace sild {

class Numbering {
 public:
  std::size_t size() const { return known_.size(); }
  // The keys are only borrowed.
  Value& key(std::size_t number) { return known_[number].key; }

  std::uint32_t of(Value key) { return of(key, stirred(hash_of_key(key))); }
  std::uint32_t of(Value key, std::uint64_t hash) {
    check_interrupt();
    if (2 * known_.size() >= slots_.size()) grow();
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

}  // namespace sild
