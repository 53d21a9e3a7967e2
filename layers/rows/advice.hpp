// The likely cause, when a field is not what an expression needed.
#pragma once

#include "rows/reader.hpp"

namespace sild {

struct Suspect {
  std::string name;  // such as $2
  Value value;
  std::string row;
  bool may_be_header;         // it is the first row, and the next has a number there
  bool is_in_column = false;  // under -a
};

// Why a row such as this has so few fields, or nothing.
std::string about_unreached(const std::string& row, const Format& format);

// One hint to a line, or nothing.
std::string advise(const Suspect& suspect, const Format& format);

// A field, or one in a list of them, that prints as the value at fault does.
std::optional<Value> find_culprit(Value value, const std::string& culprit);

}  // namespace sild
