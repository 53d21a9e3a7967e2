#include "runtime/text.hpp"

#include <algorithm>
#include <cstring>

#include "runtime/error.hpp"
#include "runtime/utf8.hpp"

namespace sild {

std::size_t span(std::string_view text, bool spaces) {
  std::size_t size = 0;
  while (size < text.size()) {
    if (!spaces && text[size] > ' ' && text[size] <= '~') {  // as nearly all of a word is
      ++size;
      continue;
    }
    const Character c = first_character(text.substr(size));
    if ((c.code == '\v' || is_space(c.code)) != spaces) break;
    size += c.size;
  }
  return size;
}

std::size_t hook::printable_size(std::string_view text) {
  const Character c = first_character(text);
  return c.code == not_utf8 || is_control(c.code) ? 0 : c.size;
}

std::string_view text_of(std::string_view who, Value atom, std::string& spare) {
  if (is_text(atom)) return atom.text();
  if (atom.is_cell() || is_table(atom)) reject(who, "a label, string or number", atom);
  spare.clear();
  is_number(atom) ? release(hook::print_added(spare, atom, SIZE_MAX)) : void(spare = brief(atom));
  return spare;
}

bool is_ascii(std::string_view text) {
  std::uint64_t all = 0;
  for (std::uint64_t word = 0; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    all |= word;
  }
  for (const char byte : text) all |= static_cast<unsigned char>(byte);
  return (all & 0x8080808080808080) == 0;
}

std::size_t characters(std::string_view text) {
  if (is_ascii(text)) return text.size();
  std::size_t count = 0;
  for (; !text.empty(); ++count) text.remove_prefix(first_character(text).size);
  return count;
}

std::size_t bytes_of(std::string_view text, std::size_t count) {
  std::size_t end = 0;
  for (; count > 0 && end < text.size(); --count) end += first_character(text.substr(end)).size;
  return end;
}

// In a line of text, eight places are tried at once, for the part's first byte and its last.
static std::size_t find_short_part(std::string_view text, std::string_view part) {
  constexpr std::uint64_t ones = 0x0101010101010101;
  const auto differences = [&](std::size_t at, char c) {
    std::uint64_t word = 0;
    std::memcpy(&word, text.data() + at, sizeof word);
    return word ^ (ones * static_cast<unsigned char>(c));
  };
  const std::size_t last = part.size() - 1;
  if (text.size() < last + 8) return text.find(part);
  for (std::size_t at = 0; at + last < text.size(); at += 8) {
    at = std::min(at, text.size() - last - 8);
    const std::uint64_t both = differences(at, part.front()) | differences(at + last, part.back());
    if (((both - ones) & ~both & (ones << 7U)) == 0) continue;  // no byte of it is 0
    if (const std::size_t found = text.substr(at, last + 8).find(part);
        found != std::string_view::npos)
      return at + found;
  }
  return std::string_view::npos;
}

// A plain search can take as long as the two lengths multiplied, and memmem cannot.
std::size_t find_part(std::string_view text, std::string_view part) {
  if (part.size() >= 2 && part.size() <= 8 && text.size() < 1000)
    return find_short_part(text, part);
  if (part.size() <= 8 || text.empty()) return text.find(part);
  const void* found = memmem(text.data(), text.size(), part.data(), part.size());
  if (found == nullptr) return std::string_view::npos;
  return static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
}

std::string_view trim(std::string_view text) {
  const auto is_ink = [](char c) { return c > ' ' && c <= '~'; };
  if (!text.empty() && is_ink(text.front()) && is_ink(text.back())) return text;
  text.remove_prefix(span(text, true));
  std::size_t end = 0;
  for (std::size_t at = 0; at < text.size(); at = end + span(text.substr(end), true)) {
    end = at + span(text.substr(at), false);
  }
  return text.substr(0, end);
}

void append_utf8(std::string& out, char32_t code) {
  const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
  const unsigned lead = more == 0 ? 0 : 0xFF80U >> more;
  out += static_cast<char>(lead | code >> (6 * more));
  for (unsigned left = more; left-- > 0;) {
    out += static_cast<char>(0x80U | (code >> (6 * left) & 0x3FU));
  }
}

}  // namespace sild
