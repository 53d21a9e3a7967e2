// Cells to text.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "cell.hpp"

namespace sild {

using Output = std::function<void(std::string_view)>;

// Prints in pieces: lists share cells, so a value's text can be far larger than the value.
void print(Value value, const Output& output);

// A text, or a value's text, ending in "..." where it would pass `limit` bytes.
std::string clip(std::string_view text, std::size_t limit);
std::string brief(Value value, std::size_t limit = 60);

std::string_view type_name(Type type);

}  // namespace sild
