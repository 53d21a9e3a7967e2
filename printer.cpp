// Cells to text.
#include <vector>

#include "kernel.hpp"
#include "reader.hpp"
#include "utf8.hpp"

namespace sild {

// A string prints as the reader would read it back.
static void quote_string(std::string_view string, std::string& text) {
  text += '"';
  while (!string.empty()) {
    const Character c = first_character(string);
    if (c.code != '"' && c.code != '\\' && !is_control(c.code) && c.code != not_utf8) {
      text += string.substr(0, c.size);
    } else if (const std::size_t i = escape_meanings.find(string[0]); i != std::string_view::npos) {
      text += {'\\', escape_letters[i]};
    } else {
      for (const char byte : string.substr(0, c.size)) {
        text += "\\x" + hex(static_cast<unsigned char>(byte), 2, "0123456789abcdef");
      }
    }
    string.remove_prefix(c.size);
  }
  text += '"';
}

// All of an atom's text, or the opening of a list's. A procedure prints as the list of its code.
static void start(Value value, std::string& text, std::size_t most) {
  const auto enough = [&] {  // a character is at most 4 bytes
    return std::string_view(value.text()).substr(0, std::min(most, SIZE_MAX - 4) + 4);
  };
  switch (value.type) {
    case Type::Nil: text += "()"; break;
    case Type::Integer: text += std::to_string(value.integer()); break;
    case Type::Builtin: text += value.builtin()->name; break;
    case Type::Label: text += enough(); break;
    case Type::String: quote_string(enough(), text); break;
    case Type::Procedure: text += "(PROC "; break;
    case Type::Macro: text += "(MACRO "; break;
    default: text += '(';
  }
}

// Lists share cells, so a value's text can be far larger than the value. It goes out in pieces.
void print(Value value, const Output& output, std::size_t most) {
  constexpr std::size_t piece = 16384;
  std::string text;
  std::vector<const Cell*> rests;  // what is left of each list that is open
  while (true) {
    start(value, text, most);
    if (value.is_cell()) {
      const bool has_code = value.type == Type::Procedure || value.type == Type::Macro;
      rests.push_back(has_code ? code_of(value) : value.cell());
    } else {
      for (; !rests.empty() && rests.back() == nullptr; rests.pop_back()) text += ')';
      if (!rests.empty()) text += ' ';
    }
    if (rests.empty() || text.size() > most) return output(text);
    if (text.size() >= piece) output(std::exchange(text, {}));
    value = std::exchange(rests.back(), rests.back()->next)->value();
  }
}

std::string clip(std::string_view text, std::size_t limit) {
  if (text.size() <= limit) return std::string(text);
  return std::string(text.substr(0, character_start(text, limit))) + "...";
}

std::string brief(Value value, std::size_t limit) {
  std::string text;
  print(
      value, [&](std::string_view piece) { text += piece; }, limit);
  return clip(text, limit);
}

}  // namespace sild
