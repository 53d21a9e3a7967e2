// Two versions of a long table may start alike, so the page gives each a number.
#pragma once

#include <string>
#include <unordered_map>

#include "runtime/values.hpp"

namespace sild {

class TableNames {
 public:
  // All of a short table; or else its start, its number and its size.
  std::string text_of(Value table);

 private:
  std::unordered_map<std::uint64_t, std::size_t> versions_;  // by a hash of what they hold
  std::size_t entries_to_spare_ = 5'000'000;                 // for hashing, in the whole run
};

}  // namespace sild
