// A spreadsheet runs a field of CSV that looks like a formula, unless a ' stands in front of it.
#pragma once

#include <algorithm>
#include <string_view>

#include "numbers/amounts.hpp"
#include "numbers/decimal.hpp"

namespace sild {

// One that has a ' already needs another, for reading takes one off.
inline bool needs_guard(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_not_of('\''), text.size()));
  if (text.starts_with('=')) return true;
  if (text.empty() || std::string_view("+-@\t\r").find(text[0]) == std::string_view::npos)
    return false;
  // Past ASCII, UTF-8 has the signs and the punctuation behind these two bytes.
  const auto is_letter = [](char c) {
    const bool starts_letter = static_cast<unsigned char>(c) > 0xC2 && c != '\xE2';
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') || starts_letter;
  };
  return std::any_of(text.begin(), text.end(), is_letter) && !Decimal::parse(text) &&
         !Amount::parse(text);
}

inline std::string_view without_guard(std::string_view text) {
  return text.starts_with('\'') && needs_guard(text) ? text.substr(1) : text;
}

}  // namespace sild
