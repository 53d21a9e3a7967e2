// Texts, as runs of UTF-8 characters.
#pragma once

#include <string>
#include <string_view>

#include "runtime/values.hpp"

namespace sild {

// The text of an atom. That of a number or a builtin is kept in `spare`.
std::string_view text_of(std::string_view who, Value atom, std::string& spare);
bool is_ascii(std::string_view text);
// A stray byte counts as one.
std::size_t characters(std::string_view text);
// The bytes that the first `count` characters take.
std::size_t bytes_of(std::string_view text, std::size_t count);
// These two are in strings.cpp. A part is the characters from one index up to another, or as many
// of those as there are.
std::size_t characters_in(Value string);
Value part_of(Value string, std::size_t from, std::size_t to);
// The offset of the first `part`, or npos.
std::size_t find_part(std::string_view text, std::string_view part);
// A text without the spaces around it.
std::string_view trim(std::string_view text);
// How many bytes at the start of a text are spaces, or how many are not.
std::size_t span(std::string_view text, bool spaces);
void append_utf8(std::string& out, char32_t code);

}  // namespace sild
