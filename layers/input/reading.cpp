#include "input/reading.hpp"

#include <charconv>

#include "input/foreign.hpp"
#include "runtime/heap.hpp"
#include "runtime/names.hpp"
#include "runtime/utf8.hpp"

namespace sild {
namespace {

// It goes by the character at which reading has failed.
std::string hint_at(const Excerpt& at, bool is_data) {
  const char32_t c = first_character(std::string_view(at.text).substr(at.point)).code;
  switch (c) {
    case not_utf8: return "save the file as UTF-8";
    case 0:
      return "this may be binary, UTF-32, or UTF-16 with no byte-order mark; save it as UTF-8";
    case 0x1B: return "it starts a terminal's colour code; delete the code";
    case U'‘':
    case U'’': return is_data ? "" : "write a plain ' instead";  // data may be prose
    case U'“':
    case U'”': return is_data ? "" : "write a plain \" instead";
    case '\\': return R"(the escapes are \n, \t, \r, \", \\ and \xHH)";
    case ')': return "there is no ( for it to close";
    case '"': return "this \" is never closed";
    case '.': return std::string(instead_of_dot);
    case '(': return "this ( is never closed";
    default: return is_control(c) ? "delete it" : "";
  }
}

Value read_or_throw(Input& input, const Marker* marker) {
  input.marker = marker;
  input.dots.lists.clear();
  input.follows_form = false;
  const Value datum = input.skip_to_datum() ? read(input) : nil;
  input.follows_form = marker != nullptr;
  if (has_failed(datum)) input.refuse(input.fault_at, std::exchange(failure, {}).message);
  return datum;
}

// In data, marks with nothing to quote are a word: punctuation, as in a parsed sentence.
void take_as_punctuation(Input& input, Token& mark, std::size_t from) {
  const std::size_t size = input.offset() - from;
  if (mark.word == "quasiquote" || mark.word == "unquote") {
    // Looking no further than a few marks keeps a long run of them from taking quadratic time.
    std::size_t run = 0;
    const auto is_mark = [](char c) { return c == ',' || c == '`'; };
    while (run < 15 && input.has(run + 1) && is_mark(input.ahead()[run])) ++run;
    const char after = input.has(run + 1) ? input.ahead()[run] : ' ';
    if (after == ')' || (after > 0 && is_space(static_cast<char32_t>(after)))) {
      input.skip(run);
      mark = {Token::Word, mark.at, input.since(from)};
      return;
    }
  }
  if (skip_blanks(input) && input.ahead().front() == ')') {
    mark = {Token::Word, mark.at, input.since(from).substr(0, size)};
  }
}

}  // namespace

bool Quoting::pass(const Token& token, std::size_t depth) {
  while (!marks.empty() && marks.back().depth >= depth) marks.pop_back();
  const bool is_quoted = !marks.empty() && marks.back().quotes;
  const bool is_head =
      std::exchange(follows_open, token.kind == Token::Open) && token.kind == Token::Word;
  is_in_macro = (is_in_macro && depth > 0) || (is_head && token.word == "macro");
  if (is_head || token.kind == Token::Quote) {
    const bool is_unquote = token.word.starts_with("unquote");
    if (is_unquote || token.word == "quote" || (token.word == "quasiquote" && !is_in_macro)) {
      marks.push_back({depth - (is_head ? 1 : 0), !is_unquote});
    }
  }
  return is_quoted;
}

std::optional<std::size_t> Dots::pass(const Token& token, std::size_t open) {
  while (!lists.empty() && lists.back().depth > open) lists.pop_back();
  const bool is_dot = token.kind == Token::Word && token.word == ".";
  if (lists.empty() || lists.back().depth < open) {
    if (is_dot && open > 0) lists.push_back({open, token.at, {}});
    return {};
  }
  List& list = lists.back();
  if (token.kind == Token::Close) return list.before_last;
  list.before_last = std::exchange(list.last, is_dot ? std::optional(token.at) : std::nullopt);
  return {};
}

void Input::refuse(std::size_t at, std::string message) const {
  Error error(Kind::Syntax, std::move(message));
  error.excerpt = excerpt(at - start_);
  error.hint = hint_at(*error.excerpt, marker == nullptr);
  if (error.excerpt->text[error.excerpt->point] == '(')
    error.fault = marker == nullptr ? Fault::UnclosedData : Fault::UnclosedCode;
  throw std::move(error);
}

// One character is checked. Most are letters, digits and signs, which need no such care.
std::string_view Input::take() {
  const auto is_plain = [](char c) { return c > ')' && c <= '~' && c != ';' && c != '\\'; };
  const std::string_view text = ahead();
  const Character c = first_character(text);
  if (c.code == not_utf8) {
    refuse(at_,
           "the input is not UTF-8 (byte 0x" + hex(static_cast<unsigned char>(text[0]), 2) + ")");
  }
  if (is_control(c.code) && !is_space(c.code)) refuse(at_, "control character U+" + hex(c.code, 4));
  std::size_t size = c.size;
  while (size < text.size() && is_plain(text[size])) ++size;
  skip(size);
  return text.substr(0, size);
}

void Input::inspect_backslash() {
  const std::size_t size = ahead().front() == '\n' ? 0 : first_character(ahead()).size;
  const std::string message = "unknown escape \\" + std::string(ahead().substr(0, size));
  if (marker != nullptr) refuse(at_ - 1, message);
  warn_once(*this, offset() - 1, Foreign::Escape, message + " is kept as it stands");
}

void Input::inspect(Token& token, std::size_t open) {
  const bool is_data = marker == nullptr;
  const std::size_t from = token.at - start_;
  if (token.kind == Token::Word && token.word[0] == '\xE2') {
    const char32_t c = first_character(token.word).code;
    if (c == U'‘' || c == U'’' || c == U'“' || c == U'”') {
      at_ = token.at;
      refuse(at_, "typographic quote " + std::string(token.word.substr(0, 3)));
    }
  }
  const bool opens = token.kind == Token::Open || token.kind == Token::Quote;
  if (opens) check_room(open * 16);  // a cell for each open list
  if (token.kind == Token::Quote && is_data) return take_as_punctuation(*this, token, from);
  if (!is_data && token.kind != Token::Close) token.place = (*marker)(from);
  if (!is_data && quoting.pass(token, open) && token.word == "#f") {
    warn_once(*this, from, Foreign::False,
              "a quoted #f is only a label, and so is true; write () for false");
  }
  warn_if_foreign(*this, from, open, is_data);
  if (token.kind == Token::Word) token.word = since(from);  // looking ahead may have moved it
  if (is_data) return;
  if (const std::optional<std::size_t> dot = dots.pass(token, open))
    refuse(*dot, "Sild has no dotted pairs");
}

// A word is an integer only if it is spelt as that integer prints, so 007 passes through unchanged.
std::optional<Value> hook::atom_of(std::string_view word) {
  if (has_only_primitives && (word == "lambda" || word == "define" || word == "display"))
    return make_label(word);
  if (word[0] > '9') return {};
  std::int64_t n = 0;
  const auto [end, fault] = std::from_chars(word.data(), word.data() + word.size(), n);
  const bool is_padded = word.starts_with("-0") || (word.starts_with('0') && word != "0");
  if (fault == std::errc() && end == word.data() + word.size() && !is_padded) return integer(n);
  return {};
}

Value read_program(Input& input, const Marker& marker) { return read_or_throw(input, &marker); }
Value read_data(Input& input) { return read_or_throw(input, nullptr); }

}  // namespace sild
