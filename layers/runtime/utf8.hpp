// Just enough UTF-8 to find where characters begin and end. There is no Lisp in this file.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace sild {

inline constexpr char32_t not_utf8 = 0x110000;

struct Character {
  char32_t code;
  std::size_t size;
};

inline bool is_continuation(char byte) { return (static_cast<unsigned char>(byte) >> 6U) == 2; }

inline bool is_control(char32_t code) { return code < 0x20 || (code >= 0x7F && code < 0xA0); }

// The last three are no-break spaces, and the byte-order mark that some files start with.
inline bool is_space(char32_t c) {
  return c == ' ' || c == '\n' || c == '\t' || c == '\r' || c == '\f' || c == 0xA0 || c == 0x202F ||
         c == 0xFEFF;
}

// How many bytes a character that starts with this one should have.
inline std::size_t sequence_size(char first) {
  const auto lead = static_cast<unsigned char>(first);
  return lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
}

// A malformed sequence gives `not_utf8`, one byte long. The text must not be empty.
inline Character first_character(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return {lead, 1};
  const std::size_t size = sequence_size(text[0]);
  if (size == 1 || size > text.size()) return {not_utf8, 1};
  char32_t code = lead & (0x7FU >> size);
  for (const char byte : text.substr(1, size - 1)) {
    if (!is_continuation(byte)) return {not_utf8, 1};
    code = code << 6U | (static_cast<unsigned char>(byte) & 0x3FU);
  }
  const bool overlong = code < (size == 4 ? 0x10000U : size == 3 ? 0x800U : 0x80U);
  const bool surrogate = code >= 0xD800 && code < 0xE000;
  if (overlong || surrogate || code >= not_utf8) return {not_utf8, 1};
  return {code, size};
}

// The start of the character that the byte at `offset` belongs to.
inline std::size_t character_start(std::string_view text, std::size_t offset) {
  while (offset > 0 && offset < text.size() && is_continuation(text[offset])) --offset;
  return offset;
}

inline std::string hex(char32_t code, std::size_t digits,
                       std::string_view figures = "0123456789ABCDEF") {
  return digits == 0 ? "" : hex(code / 16, digits - 1, figures) + figures[code % 16];
}

}  // namespace sild
