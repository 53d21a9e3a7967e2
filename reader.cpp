#include "reader.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdio>

#include "utf8.hpp"

namespace sild {
namespace {

[[gnu::always_inline]] inline Character peek(Input& input) {
  const auto lead = static_cast<unsigned char>(input.ahead().front());
  if (lead < 0x80) return {lead, 1};
  input.has(sequence_size(lead));
  return first_character(input.ahead());
}

// U+FEFF is the byte-order mark, which joined files carry in their middle.
bool is_space(char32_t c) {
  return c == ' ' || c == '\n' || c == '\t' || c == '\f' || c == 0xA0 || c == 0x202F || c == 0xFEFF;
}

bool ends_token(char32_t c) { return is_space(c) || c == '(' || c == ')' || c == '"' || c == ';'; }

// Most of a token is characters that need no decoding and no checks.
void skip_plain(Input& input) {
  std::size_t count = 0;
  for (const char c : input.ahead()) {
    if (c <= ')' || c > '~' || c == ';' || c == '\\') break;
    ++count;
  }
  input.skip(count);
}

// Between data there is nothing to keep, so the input may `forget` what is skipped.
bool skip_to_token(Input& input, bool forget) {
  bool comment = false;
  while (true) {
    if (forget && input.ahead().empty()) input.begin();
    if (!input.has()) return false;
    const Character c = peek(input);
    comment = c.code == ';' || (comment && c.code != '\n');
    if (!comment && !is_space(c.code)) return true;
    input.skip(comment ? std::min(input.ahead().find('\n'), input.ahead().size()) : c.size);
  }
}

// Only the spelling that an integer prints as is an integer, so other numerals pass unchanged.
Value as_integer(std::string_view token) {
  const std::string_view digits = token.substr(token.starts_with('-') ? 1 : 0);
  if (digits.empty() || digits[0] > '9' || (digits[0] == '0' && token != "0")) return {};
  std::int64_t n = 0;
  const auto [end, fault] = std::from_chars(token.data(), token.data() + token.size(), n);
  return fault == std::errc() && end == token.data() + token.size() ? Value::integer(n) : Value();
}

// Reads one datum without recursion. All that was read so far waits in one chain, newest first.
// A "(", "'" or "." waits there as a placeholder: a cell of type None that holds its offset.
class Reader {
 public:
  Reader(Heap& heap, Input& input, const Marker& marker)
      : heap_(heap), input_(input), marker_(marker) {}
  Reader(const Reader&) = delete;
  Reader& operator=(const Reader&) = delete;
  ~Reader() { heap_.release(Value::list(waiting_)); }

  Owned datum() {
    if (!skip_blanks(input_)) return {heap_, Value::nil()};
    token();
    while (waiting_->next != nullptr || waiting_->type == Type::None) {
      if (!skip_to_token(input_, false)) throw unfinished();
      token();
    }
    return {heap_, Value::list(std::exchange(waiting_, nullptr))};
  }

 private:
  void token() {
    const std::size_t start = input_.offset();
    const char32_t first = peek(input_).code;
    if (first == '(' || first == '\'') {
      input_.skip();
      return hold_place(start);
    }
    if (first == ')') {
      close_list(start);
    } else if (first == '"') {
      push(string(start), start);
    } else {
      refuse_foreign_quote(first, start);
      for (skip_plain(input_); input_.has() && !ends_token(peek(input_).code); skip_plain(input_)) {
        skip_character();
      }
      const std::string_view word = input_.since(start);
      if (word == "." && waiting_ != nullptr && !holds(waiting_, '\'')) return hold_place(start);
      push(atom(word), start);
    }
    while (follows('\'')) close_quote();
  }

  Owned atom(std::string_view word) {
    if (const Value integer = as_integer(word); integer.exists()) return {heap_, integer};
    Owned label = heap_.label(word);
    if (label->label()->reserved) return heap_.share(label->label()->global);
    return label;
  }

  Owned string(std::size_t start) {
    std::string text;
    input_.skip();
    while (input_.has() && input_.ahead().front() != '"') {
      const std::size_t at = input_.offset();
      skip_character();
      if (input_.since(at) != "\\") {
        skip_plain(input_);
        text += input_.since(at);
      } else if (input_.has()) {
        text += escape(at);
      }
    }
    if (!input_.has()) throw unclosed("string", start);
    input_.skip();
    return heap_.string(std::move(text));
  }

  char escape(std::size_t at) {
    if (!input_.ahead().starts_with('\n')) skip_character();
    const std::string spelling(input_.since(at));
    if (spelling == "\\n") return '\n';
    if (spelling == "\\t") return '\t';
    if (spelling == "\\\"" || spelling == "\\\\") return spelling[1];
    throw error(at, "unknown escape " + spelling, R"(the escapes are \n, \t, \" and \\)");
  }

  // Moves the elements from the waiting chain into the cell of their "(", which reverses them.
  void close_list(std::size_t at) {
    if (waiting_ == nullptr) throw error(at, "unexpected )", "there is no ( for it to close");
    if (holds(waiting_, '\'')) throw unfinished();
    if (!holds(waiting_, '(') && follows('.')) {
      throw error(offset_of(waiting_->next), "Sild has no dotted pairs",
                  "write (a b) for a list of two, or (a & rest) for parameters");
    }
    input_.skip();
    Cell* open = waiting_;
    for (; !holds(open, '('); open = open->next) {
      if (open->type == Type::None) fill(open, heap_.label(".").take());
    }
    Cell* first = nullptr;
    while (waiting_ != open) {
      Cell* element = std::exchange(waiting_, waiting_->next);
      element->next = std::exchange(first, element);
    }
    if (first != nullptr) first->mark = open->mark;
    fill(open, Value::list(first));
  }

  // 'x becomes (quote x).
  void close_quote() {
    Cell* quoted = waiting_;
    Cell* open = quoted->next;
    Owned quote = atom("quote");
    Cell* form = heap_.make(*quote, quoted, open->mark);
    quote.take();
    quoted->next = nullptr;
    waiting_ = open;
    fill(open, Value::list(form));
  }

  void push(Owned value, std::size_t at) {
    waiting_ = heap_.make(*value, waiting_, marker_ ? marker_(at) : no_mark);
    value.take();
  }

  void hold_place(std::size_t at) {
    push({heap_, {Type::None, {.integer = static_cast<std::int64_t>(at)}}}, at);
  }

  static void fill(Cell* placeholder, Value value) {
    placeholder->type = value.type;
    placeholder->as = value.as;
  }

  static std::size_t offset_of(const Cell* cell) {
    return static_cast<std::size_t>(cell->as.integer);
  }

  // The outermost waiting cell is always a placeholder, so a search for one ends before null.
  bool holds(const Cell* cell, char token) const {
    // NOLINTNEXTLINE(clang-analyzer-core.NullDereference)
    return cell->type == Type::None && input_.since(offset_of(cell))[0] == token;
  }

  // Whether the newest cell comes straight after this token.
  bool follows(char token) const {
    return waiting_->next != nullptr && holds(waiting_->next, token);
  }

  void skip_character() {
    const Character c = peek(input_);
    if (c.code == not_utf8 || (is_control(c.code) && !is_space(c.code))) throw unreadable(c.code);
    input_.skip(c.size);
  }

  void refuse_foreign_quote(char32_t c, std::size_t at) const {
    if (c == '`' || c == ',') {
      throw error(at, c == '`' ? "Sild has no backquote" : "a token cannot start with a comma",
                  "write ' to quote, and build a list that has computed parts with list or cons");
    }
    if (c == U'‘' || c == U'’' || c == U'“' || c == U'”') {
      throw error(at, "typographic quote " + std::string(input_.ahead().substr(0, 3)),
                  c == U'‘' || c == U'’' ? "write a plain ' instead" : "write a plain \" instead");
    }
  }

  Error unreadable(char32_t c) const {
    std::array<char, 48> message{};
    if (c == not_utf8) {
      std::snprintf(message.data(), message.size(), "the input is not UTF-8 (byte 0x%02X)",
                    static_cast<unsigned char>(input_.ahead().front()));
      return error(input_.offset(), message.data(), "save the file as UTF-8");
    }
    std::snprintf(message.data(), message.size(), "control character U+%04X", unsigned{c});
    const char* hint =
        c == 0x1B ? "it starts a terminal's colour code; delete the code" : "delete it";
    if (c == 0)
      hint = "this may be binary, UTF-32, or UTF-16 with no byte-order mark; save it as UTF-8";
    return error(input_.offset(), message.data(), hint);
  }

  Error unfinished() const {
    if (holds(waiting_, '\'')) return error(offset_of(waiting_), "nothing follows this quote", "");
    const Cell* open = waiting_;
    while (!holds(open, '(')) open = open->next;
    return unclosed("list", offset_of(open));
  }

  Error unclosed(const std::string& what, std::size_t at) const {
    const Position opened = input_.excerpt(at).position();
    return error(at, "the input ends inside a " + what,
                 "the " + std::string(input_.since(at).substr(0, 1)) + " opened at line " +
                     std::to_string(opened.line) + ", column " + std::to_string(opened.column) +
                     " is never closed");
  }

  Error error(std::size_t at, std::string message, std::string hint) const {
    Error error(Kind::Syntax, std::move(message), std::move(hint));
    error.excerpt = input_.excerpt(at);
    return error;
  }

  Heap& heap_;
  Input& input_;
  const Marker& marker_;
  Cell* waiting_ = nullptr;
};

}  // namespace

Owned read(Heap& heap, Input& input, const Marker& marker) {
  return Reader(heap, input, marker).datum();
}

bool skip_blanks(Input& input) {
  const bool more = skip_to_token(input, true);
  input.begin();
  return more;
}

void skip_shebang(Input& input) {
  if (input.has() && input.ahead()[0] == '#' && input.has(2) && input.ahead()[1] == '!') {
    input.line();
  }
}

}  // namespace sild
