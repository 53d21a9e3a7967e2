// Characters to tokens, and tokens to cells.
#include <charconv>

#include "kernel.hpp"

namespace sild {

static Value refuse_text(Source& source, std::size_t at, std::string message) {
  source.fault_at = at;
  return fail("SyntaxError", std::move(message));
}

// ---- Characters

bool Source::has(std::size_t count) {
  while (ahead().size() < count) {
    if (!fetch()) return false;
  }
  return true;
}

// The bytes of the blank that a text starts with, or 0. Pasted text may have a no-break space, and
// some editors start a file with an invisible mark.
static std::size_t blank_size(std::string_view text) {
  if (text[0] == ' ' || text[0] == '\n' || text[0] == '\t' || text[0] == '\r' || text[0] == '\f')
    return 1;
  if (text.starts_with("\u00A0")) return 2;
  return text.starts_with("\u202F") || text.starts_with("\uFEFF") ? 3 : 0;
}

// A comment runs from a semicolon to the end of its line.
bool skip_blanks(Source& source) {
  for (bool in_comment = false; source.has();) {
    const std::string_view text = source.ahead();
    in_comment = text[0] == ';' || (in_comment && text[0] != '\n');
    const std::size_t size = in_comment ? 1 : blank_size(text);
    if (size == 0) return true;
    source.skip(size);
  }
  return false;
}

// ---- Tokens

static bool ends_word(std::string_view text) {
  return text[0] == '(' || text[0] == ')' || text[0] == '"' || text[0] == ';' ||
         blank_size(text) > 0;
}

static Token scan_word(Source& source, std::size_t at) {
  while (source.has() && !ends_word(source.ahead())) source.take();
  return {Token::Word, at, source.behind(at)};
}

// Passes a backslash and a letter, or an x and two hex digits, and gives the byte that is meant.
// Before anything else, a backslash stands for itself.
static char scan_escape(Source& source) {
  source.skip();
  if (!source.has()) return '\\';
  const std::size_t letter = escape_letters.find(source.ahead()[0]);
  if (letter != std::string_view::npos) {
    source.skip();
    return escape_meanings[letter];
  }
  if (source.ahead()[0] == 'x' && source.has(3)) {
    const char* digits = source.ahead().data() + 1;
    if (unsigned char byte = 0; std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      source.skip(3);
      return static_cast<char>(byte);
    }
  }
  source.inspect_backslash();
  return '\\';
}

// After the opening quote. Gives nothing if the string never ends.
static std::optional<Token> scan_string(Source& source, std::size_t at) {
  Token token{Token::String, at};
  while (source.has() && source.ahead()[0] != '"') {
    source.ahead()[0] == '\\' ? token.string += scan_escape(source) : token.string += source.take();
  }
  if (!source.has()) return {};
  source.skip();
  return token;
}

// 'x is short for (quote x). The other marks are short for words that only a larger Lisp knows.
static std::optional<Token> scan(Source& source) {
  const std::size_t at = source.position();
  const char c = source.ahead()[0];
  if (!ends_word(source.ahead()) && c != '\'' && c != '`' && c != ',') return scan_word(source, at);
  source.skip();
  if (c == '(' || c == ')') return Token{c == '(' ? Token::Open : Token::Close, at};
  if (c == '"') return scan_string(source, at);
  if (c != ',') return Token{Token::Quote, at, c == '`' ? "quasiquote" : "quote"};
  if (!source.has() || source.ahead()[0] != '@') return Token{Token::Quote, at, "unquote"};
  source.skip();
  return Token{Token::Quote, at, "unquote-splicing"};
}

// ---- Cells

// A reserved word, such as car, is read as its builtin. Any other word is a label.
static Value atom_of(const Token& token) {
  if (token.kind == Token::String) return make_string(token.string);
  if (const std::optional<Value> other = hook::atom_of(token.word)) return *other;
  for (const Builtin& builtin : builtins) {
    if (builtin.name == token.word) return pointing(Type::Builtin, &builtin);
  }
  return make_label(token.word);
}

// A list that has begun and has not ended. It began with "(", or else with a quote mark, and then
// it ends by itself after one more element.
struct OpenList {
  char mark;  // one of ( ' and ,
  std::size_t at;
  Place place;
  ListBuilder elements{};

  // The first cell has the place where the list began, so a form knows where it was written.
  void add(Owned value, Place own) { elements.add(value.take(), elements.empty() ? place : own); }
};

static void begin_list(std::vector<OpenList>& open, const Token& token) {
  const char mark = token.kind == Token::Open ? '(' : token.word.starts_with("un") ? ',' : '\'';
  open.push_back({mark, token.at, token.place});
  if (mark != '(') open.back().add(atom_of(token), token.place);
}

static Value refuse_unfinished(Source& source, const OpenList& open) {
  if (open.mark == '(') return refuse_text(source, open.at, "the input ends inside a list");
  return refuse_text(
      source, open.at,
      open.mark == ',' ? "nothing follows this comma" : "nothing follows this quote");
}

// Open lists wait in a vector, and not in nested calls, so they can nest to any depth.
Value read(Source& source) {
  std::vector<OpenList> open;
  while (skip_blanks(source)) {
    const std::size_t at = source.position();
    std::optional<Token> token = scan(source);
    if (!token) return refuse_text(source, at, "the input ends inside a string");
    source.inspect(*token, open.size());
    if (token->kind == Token::Open || token->kind == Token::Quote) {
      begin_list(open, *token);
      continue;
    }

    Owned value;
    Place place = token->place;
    const auto end_list = [&] {
      value = open.back().elements.take();
      place = open.back().place;
      open.pop_back();
    };
    if (token->kind != Token::Close) {
      value = atom_of(*token);
    } else if (open.empty()) {
      return refuse_text(source, at, "unexpected )");
    } else if (open.back().mark != '(') {
      return refuse_unfinished(source, open.back());
    } else {
      end_list();
    }

    // A value is complete. It ends each quote that waits for it, and then joins its list.
    for (; !open.empty() && open.back().mark != '('; end_list())
      open.back().add(value.take(), place);
    if (open.empty()) return make_cell(value.take(), nil);
    open.back().add(value.take(), place);
  }
  return open.empty() ? nil : refuse_unfinished(source, open.back());
}

}  // namespace sild
