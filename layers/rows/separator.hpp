// Finding the separator of a CSV file.
#pragma once

#include <string>
#include <string_view>

namespace sild {

// The commas, semicolons and tabs of a line that may be separators, the likeliest first. Beside
// another separator, a comma between digits is a decimal mark.
std::string separators_in(std::string_view line);
// Whether each comma of a line may be a decimal point, or is one that prose would have.
bool has_only_weak_commas(std::string_view line);

}  // namespace sild
