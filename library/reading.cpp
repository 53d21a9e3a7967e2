#include "library/reading.hpp"

#include "library/foreign.hpp"
#include "library/heap.hpp"
#include "utf8.hpp"

namespace sild {
namespace {

// The first row that a message starts with gives its hint.
constexpr auto hints = std::to_array<std::array<std::string_view, 2>>({
    {"the input is not UTF-8", "save the file as UTF-8"},
    {"control character U+001B", "it starts a terminal's colour code; delete the code"},
    {"control character U+0000",
     "this may be binary, UTF-32, or UTF-16 with no byte-order mark; save it as UTF-8"},
    {"control character", "delete it"},
    {"typographic quote ‘", "write a plain ' instead"},
    {"typographic quote ’", "write a plain ' instead"},
    {"typographic quote", "write a plain \" instead"},
    {"unknown escape", R"(the escapes are \n, \t, \r, \", \\ and \xHH)"},
    {"unexpected )", "there is no ( for it to close"},
    {"the input ends inside a list", "this ( is never closed"},
    {"the input ends inside a string", "this \" is never closed"},
    {"Sild has no dotted", "write (a b) for a list of two, or (a & rest) for parameters"},
});

Value read_or_throw(Input& input, const Marker* marker) {
  input.marker = marker;
  const Value datum = read(input);
  input.follows_form = marker != nullptr;
  if (!has_failed(datum)) return datum;
  Error error(Kind::Syntax, std::exchange(failure, {}).message);
  error.excerpt = input.excerpt(input.fault_at);
  const bool may_be_prose = marker == nullptr && error.message.starts_with("typographic");
  for (const auto& [start, hint] : hints) {
    if (error.hint.empty() && !may_be_prose && error.message.starts_with(start)) error.hint = hint;
  }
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
