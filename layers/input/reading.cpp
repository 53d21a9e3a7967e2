#include "input/reading.hpp"

#include "input/foreign.hpp"
#include "input/indentation.hpp"
#include "runtime/heap.hpp"
#include "utf8.hpp"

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
    case '(': {
      const std::optional<std::size_t> line = line_that_lacks_a_close(at);
      return "this ( is never closed" +
             (line ? "; by the indentation, a ) is missing on line " + std::to_string(*line) : "");
    }
    default: return is_control(c) ? "delete it" : "";
  }
}

Value read_or_throw(Input& input, const Marker* marker) {
  input.marker = marker;
  const Value datum = read(input);
  input.follows_form = marker != nullptr;
  if (!has_failed(datum)) return datum;
  Error error(Kind::Syntax, std::exchange(failure, {}).message);
  error.excerpt = input.excerpt(input.fault_at);
  error.hint = hint_at(*error.excerpt, marker == nullptr);
  throw std::move(error);
}

// In data, marks with nothing to quote are a word: punctuation, as in a parsed sentence.
void take_as_punctuation(Input& input, Token& mark) {
  const std::size_t size = input.offset() - mark.at;
  if (mark.text == "quasiquote" || mark.text == "unquote") {
    // Looking no further than a few marks keeps a long run of them from taking quadratic time.
    std::size_t run = 0;
    const auto is_mark = [](char c) { return c == ',' || c == '`'; };
    while (run < 15 && input.has(run + 1) && is_mark(input.ahead()[run])) ++run;
    const char after = input.has(run + 1) ? input.ahead()[run] : ' ';
    if (after == ')' || (after > 0 && is_space(static_cast<char32_t>(after)))) {
      input.skip(run);
      mark = {Token::Word, mark.at, input.since(mark.at)};
      return;
    }
  }
  if (skip_blanks(input, false) && input.ahead().front() == ')') {
    mark = {Token::Word, mark.at, input.since(mark.at).substr(0, size)};
  }
}

}  // namespace

bool Quoting::pass(const Token& token, std::size_t depth) {
  while (!marks.empty() && marks.back().depth >= depth) marks.pop_back();
  const bool is_quoted = !marks.empty() && marks.back().quotes;
  const bool is_head =
      std::exchange(follows_open, token.kind == Token::Open) && token.kind == Token::Word;
  is_in_macro = (is_in_macro && depth > 0) || (is_head && token.text == "macro");
  if (is_head || token.kind == Token::Quote) {
    const bool is_unquote = token.text.starts_with("unquote");
    if (is_unquote || token.text == "quote" || (token.text == "quasiquote" && !is_in_macro)) {
      marks.push_back({depth - (is_head ? 1 : 0), !is_unquote});
    }
  }
  return is_quoted;
}

void Input::inspect(Token& token, std::size_t depth) {
  const bool is_data = marker == nullptr;
  const bool opens = token.kind == Token::Open || token.kind == Token::Quote;
  if (opens) check_room(depth * 16);  // a cell for each open list
  if (token.kind == Token::Quote && is_data) return take_as_punctuation(*this, token);
  if (!is_data && token.kind != Token::Close) token.place = (*marker)(token.at);
  if (!is_data && quoting.pass(token, depth) && token.kind == Token::Word && token.text == "#f") {
    warn_once(*this, token.at, Foreign::False,
              "a quoted #f is only a label, and so is true; write () for false");
  }
  warn_if_foreign(*this, token.at, depth, is_data);
  if (token.kind == Token::Word) token.text = since(token.at);  // for looking ahead may move it
}

bool Input::excuses(Lapse lapse, std::size_t at) {
  if (marker != nullptr) return false;
  if (lapse == Lapse::Escape) {
    has(sequence_size(ahead().front()));
    const std::size_t size = ahead().front() == '\n' ? 0 : first_character(ahead()).size;
    warn_once(*this, at, Foreign::Escape,
              "unknown escape \\" + std::string(ahead().substr(0, size)) + " is kept as it stands");
  }
  return true;
}

Value read_program(Input& input, const Marker& marker) { return read_or_throw(input, &marker); }
Value read_data(Input& input) { return read_or_throw(input, nullptr); }

}  // namespace sild
