// Strings, and the texts of other atoms.
#include "core/core.hpp"
#include "support/utf8.hpp"

namespace sild {
namespace {

// Asks for room first, so that a runaway string meets the limit before it is built.
void append(std::string& text, std::string_view piece) {
  pool.check_room(text.size() + piece.size());
  text += piece;
}

// The text of an atom. That of an integer or a builtin is kept in `spare`.
std::string_view text_of(std::string_view who, Value atom, std::string& spare) {
  if (atom.is_cell()) refuse(who, "a label, string or integer", atom);
  return atom.is_counted() ? atom.text() : spare = brief(atom);
}

// (explode x)
[[gnu::noinline]] Value explode(Value x) {
  std::string spare;
  ListBuilder letters;
  for (std::string_view text = text_of("explode", x, spare); !text.empty();) {
    const std::size_t size = first_character(text).size;  // a stray byte stands alone
    letters.add(make_string(std::string(text.substr(0, size))));
    text.remove_prefix(size);
  }
  return letters.take();
}

[[gnu::noinline]] Value joined(std::string_view who, std::string_view separator, Value xs) {
  if (!xs.is_list()) refuse(who, "a list", xs);
  std::string text;
  std::string spare;
  for (const Cell* cell = xs.cell(); cell != nullptr; cell = cell->next) {
    append(text, text_of(who, cell->value(), spare));
    if (cell->next != nullptr) append(text, separator);
  }
  return make_string(std::move(text));
}

// (implode xs)
Value implode(Value xs) { return joined("implode", "", xs); }

constexpr std::array table = {
    function<explode>("explode", "(explode x) gives the text of an atom as one-character strings"),
    function<implode>("implode", "(implode xs) joins the texts of atoms into a string"),
};

}  // namespace

constexpr Table text_builtins = table;

}  // namespace sild
