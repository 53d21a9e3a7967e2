#include "support/lexer.hpp"

#include <algorithm>
#include <charconv>
#include <cstdio>

#include "library/heap.hpp"
#include "support/foreign.hpp"
#include "utf8.hpp"

namespace sild {
namespace {

// Each escape's letter, and what it stands for.
constexpr std::string_view letters = "ntr\"\\";
constexpr std::string_view meanings = "\n\t\r\"\\";

std::string hex(const char* format, unsigned number) {
  std::array<char, 16> digits{};
  std::snprintf(digits.data(), digits.size(), format, number);
  return digits.data();
}

inline Character peek(Input& input) {
  const auto lead = static_cast<unsigned char>(input.ahead().front());
  if (lead < 0x80) return {lead, 1};
  input.has(sequence_size(lead));
  return first_character(input.ahead());
}

bool ends_token(char32_t c) { return is_space(c) || c == '(' || c == ')' || c == '"' || c == ';'; }

// Most of a token is characters that need no decoding and no checks.
void skip_plain(Input& input) {
  const auto is_plain = [](char c) { return c > ')' && c <= '~' && c != ';' && c != '\\'; };
  const std::string_view ahead = input.ahead();
  input.skip(static_cast<std::size_t>(std::find_if_not(ahead.begin(), ahead.end(), is_plain) -
                                      ahead.begin()));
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

}  // namespace

// U+FEFF is the byte-order mark, which joined files carry in their middle.
bool is_space(char32_t c) {
  return c == ' ' || c == '\n' || c == '\t' || c == '\f' || c == 0xA0 || c == 0x202F || c == 0xFEFF;
}

bool skip_blanks(Input& input) {
  const bool more = skip_to_token(input, true);
  input.begin();
  return more;
}

Token Lexer::next(std::size_t depth) {
  if (!(depth == 0 ? skip_blanks(input_) : skip_to_token(input_, false))) return {};
  const auto at = static_cast<std::uint32_t>(input_.offset());
  const Token::Kind kind = scan(at);
  if (kind == Token::Open || kind == Token::Quote) check_room(depth * 16);  // a cell for each
  warn_if_foreign(input_, at, is_data());
  const bool has_origin = !is_data() && kind != Token::Close;
  return {kind, (has_origin ? (*marker_)(at) : nowhere) & last_mark, at};
}

Token::Kind Lexer::scan(std::size_t at) {
  const char32_t c = peek(input_).code;
  if (c == '(' || c == ')') {
    input_.skip();
    return c == '(' ? Token::Open : Token::Close;
  }
  if (c == '"') return string(at);
  if (c == '\'' || c == '`' || c == ',') return quote_mark(at);
  if (c == U'‘' || c == U'’' || c == U'“' || c == U'”') {
    const char* hint =
        c == U'‘' || c == U'’' ? "write a plain ' instead" : "write a plain \" instead";
    refuse(at, "typographic quote " + std::string(input_.ahead().substr(0, 3)),
           is_data() ? "" : hint);
  }
  return word(at);
}

// In data, marks with nothing to quote are a word: punctuation, as in a parsed sentence.
Token::Kind Lexer::quote_mark(std::size_t at) {
  const char mark = input_.ahead().front();
  if (is_data() && mark != '\'') {
    // Looking no further than a few marks keeps a long run of them from taking quadratic time.
    std::size_t run = 1;
    const auto is_mark = [](char c) { return c == ',' || c == '`'; };
    while (run < 16 && input_.has(run + 1) && is_mark(input_.ahead()[run])) ++run;
    const char32_t after =
        input_.has(run + 1) ? first_character(input_.ahead().substr(run)).code : ' ';
    if (after == ')' || (after < 0x80 && is_space(after))) return word(at);
  }
  input_.skip();
  const bool splices = mark == ',' && input_.has() && input_.ahead().front() == '@';
  if (splices) input_.skip();
  if (is_data() && skip_to_token(input_, false) && input_.ahead().front() == ')') {
    text_ = input_.since(at).substr(0, splices ? 2 : 1);
    return Token::Word;
  }
  text_ = mark == '\'' ? "quote" : mark == '`' ? "quasiquote" : "unquote";
  if (splices) text_ = "unquote-splicing";
  return Token::Quote;
}

Token::Kind Lexer::word(std::size_t at) {
  for (skip_plain(input_); input_.has() && !ends_token(peek(input_).code); skip_plain(input_)) {
    skip_character();
  }
  text_ = input_.since(at);
  return Token::Word;
}

Token::Kind Lexer::string(std::size_t at) {
  string_.clear();
  input_.skip();
  while (input_.has() && input_.ahead().front() != '"') {
    const std::size_t from = input_.offset();
    skip_character();
    if (input_.since(from) != "\\") {
      skip_plain(input_);
      string_ += input_.since(from);
    } else if (input_.has()) {
      escape(from);
    }
  }
  if (!input_.has()) refuse_unclosed(at, "string");
  input_.skip();
  text_ = string_;
  return Token::String;
}

void Lexer::escape(std::size_t at) {
  if (const std::size_t known = letters.find(input_.ahead().front()); known < letters.size()) {
    string_ += meanings[known];
    return input_.skip();
  }
  if (unsigned char byte = 0; input_.ahead().front() == 'x' && input_.has(3)) {
    const char* digits = input_.ahead().data() + 1;
    if (std::from_chars(digits, digits + 2, byte, 16).ptr == digits + 2) {
      string_ += static_cast<char>(byte);
      return input_.skip(3);
    }
  }
  const Character c = peek(input_);
  const std::string message =
      "unknown escape \\" + std::string(input_.ahead().substr(0, c.code == '\n' ? 0 : c.size));
  if (!is_data()) refuse(at, message, R"(the escapes are \n, \t, \r, \", \\ and \xHH)");
  warn_once(input_, at, Foreign::Escape, message + " is kept as it stands");
  string_ += '\\';
}

void write_string(std::string_view string, std::string& text) {
  text += '"';
  while (!string.empty()) {
    const Character c = first_character(string);
    const bool raw = !is_control(c.code) && c.code != not_utf8;
    if (raw && c.code != '"' && c.code != '\\') {
      text += string.substr(0, c.size);
    } else if (const std::size_t known = meanings.find(string[0]); known < meanings.size()) {
      text += {'\\', letters[known]};
    } else {
      for (const char byte : string.substr(0, c.size)) {
        text += hex("\\x%02x", static_cast<unsigned char>(byte));
      }
    }
    string.remove_prefix(c.size);
  }
  text += '"';
}

void Lexer::skip_character() {
  const Character c = peek(input_);
  if (c.code == not_utf8) {
    const auto byte = static_cast<unsigned char>(input_.ahead().front());
    refuse(input_.offset(), "the input is not UTF-8 (byte " + hex("0x%02X)", byte),
           "save the file as UTF-8");
  }
  if (is_control(c.code) && !is_space(c.code)) {
    const char* hint =
        c.code == 0x1B ? "it starts a terminal's colour code; delete the code" : "delete it";
    if (c.code == 0)
      hint = "this may be binary, UTF-32, or UTF-16 with no byte-order mark; save it as UTF-8";
    refuse(input_.offset(), "control character " + hex("U+%04X", c.code), hint);
  }
  input_.skip(c.size);
}

void Lexer::refuse_stray(Token close) const {
  refuse(close.at, "unexpected )", "there is no ( for it to close");
}

void Lexer::refuse_unfinished(Token opener) const {
  if (opener.kind == Token::Open) refuse_unclosed(opener.at, "list");
  const bool comma = input_.since(opener.at).starts_with(',');
  refuse(opener.at, comma ? "nothing follows this comma" : "nothing follows this quote", "");
}

void Lexer::refuse_if_dot(Token before_last) const {
  if (is_data() || before_last.kind != Token::Word) return;
  const std::string_view text = input_.since(before_last.at);
  if (text[0] != '.' || !ends_token(first_character(text.substr(1)).code)) return;
  refuse(before_last.at, "Sild has no dotted pairs",
         "write (a b) for a list of two, or (a & rest) for parameters");
}

void Lexer::refuse_unclosed(std::size_t at, const std::string& what) const {
  const Position opened = input_.excerpt(at).position();
  refuse(at, "the input ends inside a " + what,
         "the " + std::string(input_.since(at).substr(0, 1)) + " opened at line " +
             std::to_string(opened.line) + ", column " + std::to_string(opened.column) +
             " is never closed");
}

void Lexer::refuse(std::size_t at, std::string message, std::string hint) const {
  Error error(Kind::Syntax, std::move(message), std::move(hint));
  error.excerpt = input_.excerpt(at);
  throw std::move(error);
}

}  // namespace sild
