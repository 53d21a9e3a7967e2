// Cells to text.
#include "kernel.hpp"

namespace sild {

// A string prints as the reader would read it back.
static void add_quoted(std::string& text, std::string_view string) {
  constexpr std::string_view digits = "0123456789abcdef";
  text += '"';
  while (!string.empty()) {
    const auto byte = static_cast<unsigned char>(string[0]);
    const std::size_t size = hook::printable_size(string);
    if (const std::size_t i = escape_meanings.find(string[0]); i != std::string_view::npos) {
      text += {'\\', escape_letters[i]};
    } else if (size == 0) {
      text += {'\\', 'x', digits[byte / 16], digits[byte % 16]};
    } else {
      text += string.substr(0, size);
    }
    string.remove_prefix(size == 0 ? 1 : size);
  }
  text += '"';
}

// All of an atom's text, or the opening of a list's. A procedure prints as the list of its code.
static void add_opening(std::string& text, Value value, std::size_t most) {
  switch (value.type) {
    case Type::Nil: text += "()"; break;
    case Type::Integer: text += std::to_string(value.word); break;
    case Type::Builtin: text += value.builtin()->name; break;
    case Type::Label: text += value.text().substr(0, most); break;
    case Type::String: add_quoted(text, value.text().substr(0, most)); break;
    case Type::Procedure: text += "(PROC "; break;
    case Type::Macro: text += "(MACRO "; break;
    case Type::Failed: text += "#<failed>"; break;
    case Type::Tail: text += "#<tail>"; break;
    default: text += '(';
  }
}

// Lists share cells, so a value's text can be far larger than the value. It goes out in pieces.
void print(Value value, const Output& output, std::size_t most) {
  constexpr std::size_t piece = 16384;
  std::string text;
  std::vector<const Cell*> rests;  // what is left of each list that is open
  std::vector<Owned> made;         // the elements of each added value that has some
  while (true) {
    if (value.type != Type::Added && value.type <= Type::Integer) {
      add_opening(text, value, most);
    } else if (Owned elements = hook::print_added(text, value, most); is_true(elements)) {
      value = made.emplace_back(std::move(elements));
    }
    if (value.is_cell()) {
      const bool has_code = value.type == Type::Procedure || value.type == Type::Macro;
      rests.push_back(has_code ? code_of(value) : value.cell());
    } else {
      for (; !rests.empty() && rests.back() == nullptr; rests.pop_back()) text += ')';
      if (!rests.empty()) text += ' ';
    }
    if (rests.empty() || text.size() > most) return output(text);
    if (text.size() >= piece) {
      output(text);
      text.clear();
    }
    value = std::exchange(rests.back(), rests.back()->next)->value();
  }
}

// A letter such as λ takes several bytes, and all but the first start with the bits 10.
std::string clip(std::string_view text, std::size_t most) {
  if (text.size() <= most) return std::string(text);
  while (most > 0 && static_cast<unsigned char>(text[most]) >> 6U == 0b10) --most;
  return std::string(text.substr(0, most)) + "...";
}

std::string brief(Value value, std::size_t most) {
  std::string text;
  const auto gather = [&](std::string_view piece) { text += piece; };
  print(value, gather, most + 4);  // enough to end on a whole letter
  return clip(text, most);
}

}  // namespace sild
