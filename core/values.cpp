// Looking into values: their type, their identity and their text.
#include "core/core.hpp"
#include "table.hpp"
#include "utf8.hpp"

namespace sild {
namespace {

// (type-of x)
Owned type_of(Interpreter& in, Operands x) { return in.heap().label(type_name(x[0].type)); }

// (same x y)
Value same(const Interpreter& in, Operands x) {
  const bool lists = x[0].type == Type::List && x[1].type == Type::List;
  return in.truth(lists ? x[0].cell() == x[1].cell() : is_eq(x[0], x[1]));
}

// Asks the heap for room first, so that a runaway string meets the limit before it is built.
void append_text(const Heap& heap, std::string& text, std::string_view who, Value atom) {
  if (atom.is_cell()) refuse(who, "a label, string or integer", atom);
  display_value(atom, [&](std::string_view piece) {
    heap.check_room(text.size() + piece.size());
    text += piece;
  });
}

// (explode x)
Owned explode(Interpreter& in, Operands x) {
  std::string text;
  append_text(in.heap(), text, "explode", x[0]);
  Owned letters(in.heap(), Value::nil());
  for (std::size_t end = text.size(); end > 0;) {
    std::size_t start = end - 1;
    while (start > 0 && end - start < 4 && is_continuation(text[start])) --start;
    // A stray byte from read-line is a character of its own.
    if (start + first_character(std::string_view(text).substr(start)).size != end) start = end - 1;
    letters = in.heap().cons(*in.heap().string(text.substr(start, end - start)), letters->cell());
    end = start;
  }
  return letters;
}

// (implode xs)
Owned implode(Interpreter& in, Operands x) {
  if (!x[0].is_list()) refuse("implode", "a list", x[0]);
  std::string text;
  for (const Cell* cell = x[0].cell(); cell != nullptr; cell = cell->next) {
    append_text(in.heap(), text, "implode", cell->value());
  }
  return in.heap().string(std::move(text));
}

// (_refuse who expected got) is how the prelude raises a TypeError.
Owned refuse_operand(Interpreter&, Operands x) { refuse(x[0].text(), x[1].text(), x[2]); }

constexpr std::array table = {
    function<type_of, 1>(
        "type-of", "(type-of x) gives list, label, integer, string, builtin, procedure or macro"),
    pure<same, 2>("same",
                  "(same x y) is #t for eq atoms, and for lists that are the very same cells"),
    function<explode, 1>("explode",
                         "(explode x) gives the text of an atom as one-character strings"),
    function<implode, 1>("implode", "(implode xs) joins the texts of atoms into a string"),
    function<refuse_operand, 3>("_refuse", ""),
};

}  // namespace

constexpr std::span<const Builtin> value_builtins = table;

}  // namespace sild
