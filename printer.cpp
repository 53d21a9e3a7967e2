#include "printer.hpp"

#include <vector>

#include "builtins.hpp"
#include "utf8.hpp"

namespace sild {
namespace {

// Prints without recursion: `rests` holds what is left of each list that is open.
class Printer {
 public:
  explicit Printer(Value value) { start(value); }

  bool done() const { return rests_.empty(); }

  // The next piece: `size` bytes or more, unless the value ends first.
  std::string next(std::size_t size) {
    while (!done() && text_.size() < size) {
      const Cell* cell = rests_.back();
      if (cell == nullptr) {
        rests_.pop_back();
        text_ += ')';
        opened_ = false;
      } else {
        rests_.back() = cell->next;
        if (!opened_) text_ += ' ';
        start(cell->value());
      }
    }
    return std::exchange(text_, {});
  }

 private:
  void start(Value value) {
    opened_ = value.is_cell();
    switch (value.type) {
      case Type::None: break;
      case Type::Nil: text_ += "()"; break;
      case Type::Integer: text_ += std::to_string(value.as.integer); break;
      case Type::Builtin: text_ += value.as.builtin->name; break;
      case Type::Label: text_ += value.text(); break;
      case Type::String: string(value.text()); break;
      case Type::List: open("(", value.cell()); break;
      case Type::Procedure: open("(PROC ", code_of(value.cell())); break;
      case Type::Macro: open("(MACRO ", code_of(value.cell())); break;
    }
  }

  void open(std::string_view opening, const Cell* first) {
    text_ += opening;
    rests_.push_back(first);
  }

  void string(std::string_view text) {
    text_ += '"';
    for (const char c : text) {
      if (c == '"' || c == '\\' || c == '\n' || c == '\t') text_ += '\\';
      text_ += c == '\n' ? 'n' : c == '\t' ? 't' : c;
    }
    text_ += '"';
  }

  std::string text_;
  std::vector<const Cell*> rests_;
  bool opened_ = false;  // a list has just been opened, so no space is due
};

}  // namespace

void print(Value value, const Output& output) {
  Printer printer(value);
  do {
    output(printer.next(std::size_t{16} << 10U));
  } while (!printer.done());
}

std::string clip(std::string_view text, std::size_t limit) {
  if (text.size() <= limit) return std::string(text);
  return std::string(text.substr(0, character_start(text, limit))) + "...";
}

std::string brief(Value value, std::size_t limit) {
  return clip(Printer(value).next(limit + 1), limit);
}

std::string_view type_name(Type type) {
  switch (type) {
    case Type::Integer: return "integer";
    case Type::Builtin: return "builtin";
    case Type::Label: return "label";
    case Type::String: return "string";
    case Type::Procedure: return "procedure";
    case Type::Macro: return "macro";
    default: return "list";
  }
}

}  // namespace sild
