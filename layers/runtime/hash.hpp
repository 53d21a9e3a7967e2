// A quick hash, whose every bit depends on all of its input.
#pragma once

#include <cstdint>
#include <cstring>
#include <string_view>

namespace sild {

// No two words give the same.
inline std::uint64_t stirred(std::uint64_t word) {
  word = (word + 1) * 0x9E3779B97F4A7C15;
  word = (word ^ (word >> 32U)) * 0xD6E8FEB86659FD93;
  return word ^ (word >> 32U);
}

inline std::uint64_t hash_of(std::string_view text) {
  std::uint64_t hash = text.size();
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    hash = stirred(hash ^ word);
  }
  std::uint64_t rest = 0;
  for (const char byte : text) rest = rest << 8U | static_cast<unsigned char>(byte);
  return stirred(hash ^ (rest << 8U));
}

}  // namespace sild
