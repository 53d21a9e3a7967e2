// Loads prelude.sld, a definition at a time, as each is first used. So start-up reads none of it.
#pragma once

#include <span>
#include <string>

#include "runtime/values.hpp"

namespace sild {

struct Definition {
  std::string_view name;
  std::string_view text;
  Value value{Type::Unbound, 0};  // borrowed, once it has been read
};

std::span<Definition> definitions();
// Gives null if there is none.
Definition* find_definition(std::string_view name);
// Lends its value, which may have to be read first.
Value value_of(Definition& definition);
// The paragraph that holds it, with its comment.
std::string paragraph_of(const Definition& definition);
void forget_prelude();

}  // namespace sild
