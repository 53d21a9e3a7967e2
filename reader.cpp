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

// It waits for no more text than it takes to tell.
bool Source::starts_with(std::string_view text) {
  std::size_t same = 0;
  while (same < text.size() && has(same + 1) && ahead()[same] == text[same]) ++same;
  return same == text.size();
}

// The bytes of the blank that a text starts with, or 0. Pasted text may have a no-break space, and
// some editors start a file with an invisible mark.
static std::size_t blank_size(std::string_view text) {
  if (text[0] == ' ' || text[0] == '\n' || text[0] == '\t' || text[0] == '\r' || text[0] == '\f')
    return 1;
  if (text.starts_with("\u00A0")) return 2;
  return text.starts_with("\u202F") || text.starts_with("\uFEFF") ? 3 : 0;
}

// The bytes of a #| comment |#, which may hold others; or 0, if the source ends inside it.
static std::size_t comment_size(Source& source) {
  for (std::size_t size = 0, open = 0; source.has(size + 2);) {
    const std::string_view pair = source.ahead().substr(size, 2);
    size += pair == "#|" || pair == "|#" ? 2U : 1U;
    if (pair == "#|") ++open;
    if (pair == "|#" && --open == 0) return size;
  }
  return 0;
}

// The usual comment runs from a semicolon to the end of its line.
bool skip_blanks(Source& source) {
  for (bool in_comment = false; source.has();) {
    const std::string_view text = source.ahead();
    in_comment = text[0] == ';' || (in_comment && text[0] != '\n');
    std::size_t size = in_comment ? 1 : blank_size(text);
    if (size == 0 && text[0] == '#' && source.starts_with("#|")) size = comment_size(source);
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

// Passes a backslash and a letter, or \x and two hex digits, and gives the byte that is meant.
static std::optional<char> scan_escape(Source& source) {
  if (source.ahead()[0] != '\\' || !source.has(2)) return {};
  if (const std::size_t i = escape_letters.find(source.ahead()[1]); i < escape_letters.size()) {
    source.skip(2);
    return escape_meanings[i];
  }
  if (source.ahead()[1] != 'x' || !source.has(4)) return {};
  const char* digits = source.ahead().data() + 2;
  unsigned char byte = 0;
  if (std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) return {};
  source.skip(4);
  return static_cast<char>(byte);
}

// After the opening quote. Gives nothing if the string never ends.
static std::optional<Token> scan_string(Source& source, std::size_t at) {
  Token token{Token::String, at};
  while (source.has() && source.ahead()[0] != '"') {
    const std::optional<char> escape = scan_escape(source);
    escape ? token.string += * escape : token.string += source.take();
  }
  if (!source.has()) return {};
  source.skip();
  return token;
}

// 'x is short for (quote x). The other marks are short for words that only a larger Lisp knows.
static std::optional<Token> scan(Source& source) {
  const std::size_t at = source.position();
  const char c = source.ahead()[0];
  if (c == '#' && source.starts_with("#|")) return {};  // a comment that never ends
  if (c == '#' && source.starts_with("#;")) return source.skip(2), Token{Token::Skip, at};
  if (!ends_word(source.ahead()) && c != '\'' && c != '`' && c != ',') return scan_word(source, at);
  source.skip();
  if (c == '(' || c == ')') return Token{c == '(' ? Token::Open : Token::Close, at};
  if (c == '"') return scan_string(source, at);
  if (c != ',') return Token{Token::Quote, at, c == '`' ? "quasiquote" : "quote"};
  if (!source.starts_with("@")) return Token{Token::Quote, at, "unquote"};
  return source.skip(), Token{Token::Quote, at, "unquote-splicing"};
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

// A list that has begun and has not ended. If it began with a mark, and not with "(", it ends by
// itself after one more element. After #; that element is a comment, and the list is dropped.
struct OpenList {
  Token::Kind start;
  std::size_t at;
  Place place;
  ListBuilder elements{};

  // The first cell has the place where the list began, so a form knows where it was written.
  void add(Owned value, Place own) { elements.add(value.take(), elements.empty() ? place : own); }
};

static Value refuse_unfinished(Source& source, const OpenList& open) {
  if (open.start == Token::Open)
    return refuse_text(source, open.at, "the input ends inside a list");
  return refuse_text(source, open.at, "nothing follows this mark");
}

// Open lists wait in a vector, and not in nested calls, so they can nest to any depth.
Value read(Source& source) {
  std::vector<OpenList> open;
  while (skip_blanks(source)) {
    const std::size_t at = source.position();
    std::optional<Token> token = scan(source);
    if (!token) {
      const std::string inside = source.position() == at ? "comment" : "string";
      return refuse_text(source, at, "the input ends inside a " + inside);
    }
    source.inspect(*token, open.size());
    if (token->kind == Token::Open || token->kind == Token::Quote || token->kind == Token::Skip) {
      open.push_back({token->kind, token->at, token->place});
      if (token->kind == Token::Quote) open.back().add(atom_of(*token), token->place);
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
    } else if (open.back().start != Token::Open) {
      return refuse_unfinished(source, open.back());
    } else {
      end_list();
    }

    // A value is complete. It ends each quote that waits for it, and then joins its list.
    for (; !open.empty() && open.back().start == Token::Quote; end_list())
      open.back().add(value.take(), place);
    if (open.empty()) return make_cell(value.take(), nil);
    open.back().start == Token::Skip ? open.pop_back() : open.back().add(value.take(), place);
  }
  return open.empty() ? nil : refuse_unfinished(source, open.back());
}

}  // namespace sild
