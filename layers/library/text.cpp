// Strings, and the texts of other atoms.
#include <algorithm>
#include <bit>
#include <cstdlib>

#include "input/reading.hpp"
#include "library/core.hpp"
#include "numbers/number.hpp"
#include "runtime/fields.hpp"
#include "runtime/hash.hpp"
#include "runtime/letters.hpp"
#include "runtime/utf8.hpp"

namespace sild {
namespace {

// Asks for room first, so that a runaway string meets the limit before it is built.
void append(std::string& text, std::string_view piece) {
  if (text.size() + piece.size() > text.capacity()) check_room(text.size() + piece.size());
  text += piece;
}

// (explode x)
Value explode(Value x) {
  std::string spare;
  ListBuilder letters;
  std::string_view text = text_of("explode", x, spare);
  for (expect_utf8("explode", text); !text.empty();) {
    const std::size_t size = first_character(text).size;  // a stray byte stands alone
    letters.add(make_string(text.substr(0, size)));
    text.remove_prefix(size);
  }
  return letters.take();
}

Value joined(std::string_view who, std::string_view separator, Value xs) {
  if (!xs.is_list()) reject(who, "a list", xs);
  std::string text;
  std::string spare;
  for (const Cell* cell = xs.cell(); cell != nullptr; cell = cell->next) {
    append(text, text_of(who, cell->value(), spare));
    if (cell->next != nullptr) append(text, separator);
  }
  return make_string(text);
}

// (implode xs)
Value implode(Value xs) { return joined("implode", "", xs); }

// The same, but the end of the input must not pass for a line.
std::string_view string_of(std::string_view who, Value x, std::string& spare) {
  if (x.type == Type::String) return x.text();
  if (x.is_cell() || is_table(x) || (x.type == Type::Label && x.text() == "#eof"))
    reject(who, "a string", x);
  return text_of(who, x, spare);
}

// (join sep xs)
Value join(Value separator, Value xs) {
  std::string spare;
  return joined("join", string_of("join", separator, spare), xs);
}

// (split sep text)
Value split_at(Value separator, Value x) {
  std::array<std::string, 2> spare;
  const std::string_view at = string_of("split", separator, spare[0]);
  if (at.empty()) reject("split", "a separator that is not empty", separator);
  ListBuilder pieces;
  for (std::string_view text = string_of("split", x, spare[1]);;) {
    const std::size_t end = find_part(text, at);
    pieces.add(make_string(text.substr(0, end)));
    if (end == std::string_view::npos) return pieces.take();
    text.remove_prefix(end + at.size());
  }
}

// A long text says the same words again and again, so they share their strings. That saves memory,
// and no program can tell, as strings are compared by their text.
class Vocabulary {
 public:
  explicit Vocabulary(std::size_t bytes)
      : recent_(bytes < 65'536 ? 0 : std::min(std::bit_floor(bytes / 64), most)) {}

  // The caller keeps each string for as long as the vocabulary is in use.
  Value string_for(std::string_view word) {
    if (recent_.empty()) return make_string(word);
    Value& known = recent_[hash_of(word) & (recent_.size() - 1)];
    if (known.type == Type::String && known.text() == word) return retain(known);
    return known = make_string(word);
  }

 private:
  static constexpr std::size_t most = 65'536;
  std::vector<Value> recent_;
};

// (split [sep] text)
Value split(Values values) {
  if (values.size() == 2) return split_at(values[0], values[1]);
  std::string spare;
  std::string_view text = string_of("split", values[0], spare);
  Vocabulary vocabulary(text.size());
  for (ListBuilder words;;) {
    text.remove_prefix(span(text, true));
    if (text.empty()) return words.take();
    const std::size_t size = span(text, false);
    words.add(vocabulary.string_for(text.substr(0, size)));
    text.remove_prefix(size);
  }
}

// (search part text)
Value search(Value part, Value x) {
  std::array<std::string, 2> spare;
  const std::string_view text = string_of("search", x, spare[0]);
  const std::size_t end = find_part(text, string_of("search", part, spare[1]));
  if (end == std::string_view::npos) return nil;
  return integer(static_cast<std::int64_t>(characters(text.substr(0, end))));
}

// (trim text)
Value trimmed(Value x) {
  std::string spare;
  return make_string(trim(string_of("trim", x, spare)));
}

// (upper text)
Value upper(Value x) {
  std::string spare;
  const std::string_view text = string_of("upper", x, spare);
  expect_known_letters("upper", text);
  return make_string(in_capitals(text));
}

// (lower text)
Value lower(Value x) {
  std::string spare;
  const std::string_view text = string_of("lower", x, spare);
  expect_known_letters("lower", text);
  return make_string(in_small_letters(text));
}

// (replace old new text)
Value replace(Values x) {
  std::array<std::string, 3> spare;
  const std::string_view old = string_of("replace", x[0], spare[0]);
  if (old.empty()) reject("replace", "a part that is not empty", x[0]);
  const std::string_view fresh = string_of("replace", x[1], spare[1]);
  std::string changed;
  for (std::string_view text = string_of("replace", x[2], spare[2]);;) {
    const std::size_t end = find_part(text, old);
    append(changed, text.substr(0, end));
    if (end == std::string_view::npos) return make_string(changed);
    append(changed, fresh);
    text.remove_prefix(end + old.size());
  }
}

// (ord text)
Value code_of_letter(Value x) {
  std::string spare;
  const std::string_view text = string_of("ord", x, spare);
  expect_utf8("ord", text);
  const Character c = text.empty() ? Character{not_utf8, 0} : first_character(text);
  if (c.code == not_utf8 || c.size != text.size()) reject("ord", "one character", x);
  return integer(c.code);
}

// (chr n)
Value letter_of_code(Value x) {
  const std::int64_t code = whole("chr", x);
  if (code < 0 || code > 0x10FFFF || (code >= 0xD800 && code < 0xE000))
    reject("chr", "the number of a character of Unicode", x);
  std::string text;
  append_utf8(text, static_cast<char32_t>(code));
  note_letters(text);
  return make_string(text);
}

// (getenv name)
Value environment(Value x) {
  std::string spare;
  const std::string name(string_of("getenv", x, spare));
  const bool is_a_name = name.find_first_of(std::string_view("=\0", 2)) == std::string::npos;
  const char* text = is_a_name ? std::getenv(name.c_str()) : nullptr;
  if (text == nullptr) return nil;
  note_letters(text);
  return make_string(text);
}

// (show x)
Value show(Value x) {
  std::string text;
  if (is_number(x)) return make_string(text_of("show", x, text));
  print(x, [&](std::string_view piece) { append(text, piece); });
  return make_string(text);
}

// (_size x) gives the bytes that x prints as, or else something over 80.
Value size(Value x) { return integer(static_cast<std::int64_t>(brief(x, 80).size())); }

// (parse text [default]). All such texts count as one input, so each kind of warning comes once.
Value parse(Values values) {
  const Value x = values[0];
  static Once<Foreign> warned;
  std::string spare;
  Input input("<parse>", string_of("parse", x, spare));
  input.warned = warned;
  std::string fault;
  try {
    const Owned datum = read_data(input);
    warned = input.warned;
    if (is_true(datum) && !is_true(temporary(read_data(input))))
      return retain(datum.cell()->value());
    fault = is_true(datum) ? "it holds more than one datum" : "it holds no datum";
  } catch (const Error& error) {
    if (error.kind != Kind::Syntax) throw;
    warned = input.warned;
    fault = error.message;
  }
  if (values.size() == 2) return retain(values[1]);
  throw Error(Kind::Syntax, "cannot parse " + brief(x) + ": " + fault);
}

constexpr std::array table = {
    function<explode>("explode", "(explode x) gives the text of an atom as one-character strings"),
    function<implode>("implode", "(implode xs) joins the texts of atoms into a string"),
    function<join>("join", "(join sep xs) joins the texts of atoms, with sep between them"),
    function<split, 1, 2>(
        "split", "(split [sep] text) gives the pieces between each sep, or between runs of spaces"),
    function<search>("search", "(search part text) gives the index of the first part, or ()"),
    function<trimmed>("trim", "(trim text) gives a string without the spaces at its ends"),
    function<upper>("upper", "(upper text) gives a string in capital letters"),
    function<lower>("lower", "(lower text) gives a string in small letters"),
    function<code_of_letter>("ord", "(ord text) gives the number that Unicode has for a character"),
    function<letter_of_code>("chr", "(chr n) gives the character with that number, as a string"),
    function<environment>("getenv", "(getenv name) gives an environment variable's text, or ()"),
    function<replace, 3>("replace",
                         "(replace old new text) gives a string with new in place of each old"),
    function<show>("show", "(show x) gives x as it prints, as a string"),
    function<size>("_size", ""),
    function<parse, 1, 2>("parse",
                          "(parse text [default]) gives the one datum that a string holds"),
};

}  // namespace

constexpr Table text_builtins = table;

}  // namespace sild
