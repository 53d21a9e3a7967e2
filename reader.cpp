// Characters to tokens, and tokens to cells.
#include "reader.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "kernel.hpp"
#include "utf8.hpp"

namespace sild {

static Value refuse_text(Source& source, std::size_t at, std::string message) {
  source.fault_at = at;
  return fail(Kind::Syntax, std::move(message));
}

// ---- Characters

static Character peek(Source& source) {
  source.has(sequence_size(source.ahead().front()));
  return first_character(source.ahead());
}

// Passes a character that may stand in a word or a string, or else gives `failed`.
static Value pass_character(Source& source) {
  const Character c = peek(source);
  if (c.code == not_utf8) {
    const std::string byte = hex(static_cast<unsigned char>(source.ahead().front()), 2);
    return refuse_text(source, source.offset(), "the input is not UTF-8 (byte 0x" + byte + ")");
  }
  if (is_control(c.code) && !is_space(c.code)) {
    return refuse_text(source, source.offset(), "control character U+" + hex(c.code, 4));
  }
  source.skip(c.size);
  return nil;
}

// Most characters are letters, digits and signs that need no such care.
static void pass_plain(Source& source) {
  const auto is_plain = [](char c) { return c > ')' && c <= '~' && c != ';' && c != '\\'; };
  const std::string_view ahead = source.ahead();
  source.skip(static_cast<std::size_t>(std::find_if_not(ahead.begin(), ahead.end(), is_plain) -
                                       ahead.begin()));
}

bool skip_blanks(Source& source, bool is_between_data) {
  bool in_comment = false;
  while (true) {
    if (is_between_data && source.ahead().empty()) source.forget();
    if (!source.has()) return false;
    const Character c = peek(source);
    in_comment = c.code == ';' || (in_comment && c.code != '\n');
    if (!in_comment && !is_space(c.code)) break;
    source.skip(c.size);
  }
  if (is_between_data) source.forget();
  return true;
}

// ---- Tokens. Each function is called at the first character of its kind of token.

static Token scan_word(Source& source, std::size_t at) {
  const auto ends_word = [](char32_t c) {
    return is_space(c) || c == '(' || c == ')' || c == '"' || c == ';';
  };
  for (pass_plain(source); source.has() && !ends_word(peek(source).code); pass_plain(source)) {
    if (has_failed(pass_character(source))) return {Token::Fault, at};
  }
  return {Token::Word, at, source.since(at)};
}

// 'x is short for (quote x). The other marks are short in the same way, for words that the kernel
// gives no meaning to.
static Token scan_quote_mark(Source& source, std::size_t at) {
  const char mark = source.ahead().front();
  source.skip();
  if (mark != ',') return {Token::Quote, at, mark == '\'' ? "quote" : "quasiquote"};
  if (!source.has() || source.ahead().front() != '@') return {Token::Quote, at, "unquote"};
  source.skip();
  return {Token::Quote, at, "unquote-splicing"};
}

// After a backslash: passes a letter, or an x and two hex digits, and gives the byte that is meant.
static std::optional<char> scan_escape(Source& source) {
  const std::size_t letter = escape_letters.find(source.ahead().front());
  if (letter != std::string_view::npos) {
    source.skip();
    return escape_meanings[letter];
  }
  if (source.ahead().front() != 'x' || !source.has(3)) return {};
  const char* digits = source.ahead().data() + 1;
  unsigned char byte = 0;
  if (std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) return {};
  source.skip(3);
  return static_cast<char>(byte);
}

static Token scan_string(Source& source, std::size_t at, std::string& string) {
  string.clear();
  for (source.skip(); source.has() && source.ahead().front() != '"';) {
    const std::size_t from = source.offset();
    if (has_failed(pass_character(source))) return {Token::Fault, at};
    if (source.since(from) != "\\" || !source.has()) {
      pass_plain(source);
      string += source.since(from);
    } else if (const std::optional<char> byte = scan_escape(source)) {
      string += *byte;
    } else if (source.excuses(Source::Lapse::Escape, from)) {
      string += '\\';
    } else {
      const Character c = peek(source);
      const std::string letter(source.ahead().substr(0, c.code == '\n' ? 0 : c.size));
      refuse_text(source, from, "unknown escape \\" + letter);
      return {Token::Fault, at};
    }
  }
  if (!source.has()) {
    refuse_text(source, at, "the input ends inside a string");
    return {Token::Fault, at};
  }
  source.skip();
  return {Token::String, at, string};
}

// What a string holds is put in `string`.
static Token scan(Source& source, std::string& string) {
  const std::size_t at = source.offset();
  const Character c = peek(source);
  switch (c.code) {
    case '(': source.skip(); return {Token::Open, at};
    case ')': source.skip(); return {Token::Close, at};
    case '"': return scan_string(source, at, string);
    case '\'':
    case '`':
    case ',': return scan_quote_mark(source, at);
    case U'‘':
    case U'’':
    case U'“':
    case U'”':
      refuse_text(source, at, "typographic quote " + std::string(source.ahead().substr(0, c.size)));
      return {Token::Fault, at};
    default: return scan_word(source, at);
  }
}

// ---- Cells

// A word is an integer only if it is spelt as that integer prints, so 007 passes through unchanged.
static Value read_word(std::string_view word) {
  std::int64_t n = 0;
  const auto [end, fault] = std::from_chars(word.data(), word.data() + word.size(), n);
  const bool padded = word.starts_with("-0") || (word.starts_with('0') && word != "0");
  if (fault == std::errc() && end == word.data() + word.size() && !padded) return integer(n);

  Owned label = make_label(word);  // a reserved word, such as car, reads as its builtin
  return label.label()->is_reserved ? label.label()->global : label.take();
}

namespace {

// A list that has begun and has not ended. It began with "(", or else with a quote mark, and then
// it ends by itself after one datum.
struct OpenList {
  Token opener;
  ListBuilder elements{};
  std::size_t last_dot = 0;         // the offset of the newest element, if that is a lone dot...
  std::size_t dot_before_last = 0;  // ...and of the one before, which is how (a . b) is noticed

  // A list's first cell has the place of its "(", so a form knows where it was written.
  void add(Value element, const Token& start) {
    elements.add(element, elements.empty() ? opener.place : start.place);
    const bool is_dot = start.kind == Token::Word && start.text == ".";
    dot_before_last = std::exchange(last_dot, is_dot ? start.at : 0);
  }
};

}  // namespace

static Value refuse_unfinished(Source& source, const Token& opener) {
  if (opener.kind == Token::Open)
    return refuse_text(source, opener.at, "the input ends inside a list");
  const bool is_comma = opener.text.starts_with("unquote");
  return refuse_text(source, opener.at,
                     is_comma ? "nothing follows this comma" : "nothing follows this quote");
}

// Gives `failed` unless a ")" may stand here.
static Value check_close(Source& source, const std::vector<OpenList>& open, std::size_t at) {
  if (open.empty()) return refuse_text(source, at, "unexpected )");
  if (open.back().opener.kind == Token::Quote) return refuse_unfinished(source, open.back().opener);
  const std::size_t dot = open.back().dot_before_last;
  if (dot == 0 || source.excuses(Source::Lapse::Dot, dot)) return nil;
  return refuse_text(source, dot, "Sild has no dotted pairs");  // as other Lisps do
}

// Open lists wait in a vector, and not in nested calls, so they can nest to any depth.
Value read(Source& source) {
  std::vector<OpenList> open;
  std::string string;
  while (skip_blanks(source, open.empty())) {
    Token token = scan(source, string);
    if (token.kind == Token::Fault) return failed;
    source.inspect(token, open.size());

    Owned datum;
    const auto close_list = [&] {
      datum = open.back().elements.take();
      token = open.back().opener;
      open.pop_back();
    };
    if (token.kind == Token::Open || token.kind == Token::Quote) {
      open.push_back({token});
      if (token.kind == Token::Quote) open.back().add(read_word(token.text), token);
      continue;
    }
    if (token.kind == Token::Close) {
      if (has_failed(check_close(source, open, token.at))) return failed;
      close_list();
    } else {
      datum = token.kind == Token::Word ? read_word(token.text) : make_string(token.text);
    }

    // A datum is complete. It ends each quote that waits for it, and then joins its list.
    for (; !open.empty() && open.back().opener.kind == Token::Quote; close_list()) {
      open.back().add(datum.take(), token);
    }
    if (open.empty()) return make_cell(datum.take(), nil);
    open.back().add(datum.take(), token);
  }
  return open.empty() ? nil : refuse_unfinished(source, open.back().opener);
}

}  // namespace sild
