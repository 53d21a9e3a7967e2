// The order that <, min, max and sort go by.
#pragma once

#include "runtime/fields.hpp"

namespace sild {

// Below, at or above zero, as x is to y: numbers by value, texts by their bytes, and lists by their
// elements. Any other pair is a TypeError in the name of `who`, as are texts that bytes may
// misorder.
int order(std::string_view who, Value x, Value y);
// The same for string<, which goes by the bytes of any two atoms.
int order_by_bytes(Value x, Value y);

// Nobody could have meant it for a number, so bytes order it rightly beside any other text.
inline bool is_plain_word(Value x) {
  return is_text(x) && !x.text().empty() && x.text()[0] >= 'A' && x.text()[0] <= 'z' &&
         !is_doubtful(x);
}

}  // namespace sild
