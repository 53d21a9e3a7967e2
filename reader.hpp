// Text to cells.
#pragma once

#include <functional>

#include "cell.hpp"
#include "input.hpp"

namespace sild {

// Gives the mark for the token at an offset of the input.
using Marker = std::function<Mark(std::size_t offset)>;

// Reads the next datum, and gives a list that holds it alone; at the end of input, the empty list.
// The first cell of each list gets the mark of its "(", so a form knows where it was written.
Owned read(Heap& heap, Input& input, const Marker& marker = {});

// Skips spaces and comments, and says whether anything follows them.
bool skip_blanks(Input& input);

// Skips a first line that starts with "#!".
void skip_shebang(Input& input);

}  // namespace sild
