#include "input/reading.hpp"

#include "input/foreign.hpp"
#include "numbers/number.hpp"
#include "runtime/fields.hpp"
#include "runtime/heap.hpp"
#include "runtime/names.hpp"
#include "runtime/utf8.hpp"

namespace sild {
namespace {

// It goes by the character at which reading has failed.
std::string hint_at(const Excerpt& at, bool is_data) {
  const char32_t c = first_character(std::string_view(at.text).substr(at.point)).code;
  switch (c) {
    case not_utf8: return "save the file as UTF-8; or " + std::string(name_the_encoding);
    case 0:
      return "this may be binary, UTF-32, or UTF-16 with no byte-order mark; save it as UTF-8, or "
             "name its encoding with --encoding";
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
    case '#': return at.text.substr(at.point, 2) == "#|" ? "end it with |#" : "";
    default: return is_control(c) ? "delete it" : "";
  }
}

bool is_reading_program = false;

Value read_as(Input& input, const Marker* marker) {
  is_reading_program = marker != nullptr;
  input.marker = marker;
  input.dots.lists.clear();
  input.follows_form = false;
  try {
    const Value datum = input.skip_to_datum() ? read(input) : nil;
    input.follows_form = is_reading_program;
    return datum;
  } catch (Error& error) {
    if (error.kind == Kind::Syntax && !error.excerpt)
      input.point_out(error, input.offset_of(input.fault_at));
    throw;
  }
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

// The reader has taken a backslash as it stands.
void note_unknown_escape(Input& input, std::size_t at) {
  const std::string_view rest = input.since(at + 1);
  const std::size_t size = rest.front() == '\n' ? 0 : first_character(rest).size;
  const std::string message = "unknown escape \\" + std::string(rest.substr(0, size));
  if (input.marker != nullptr) input.refuse(at, message);
  warn_once(input, at, Foreign::Escape, message + " is kept as it stands");
}

}  // namespace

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

void Input::point_out(Error& error, std::size_t offset) const {
  error.excerpt = excerpt(offset);
  if (error.hint.empty()) error.hint = hint_at(*error.excerpt, marker == nullptr);
  if (error.excerpt->text[error.excerpt->point] == '(')
    error.fault = marker == nullptr ? Fault::UnclosedData : Fault::UnclosedCode;
}

void Input::refuse(std::size_t offset, std::string message, std::string hint) const {
  Error error(Kind::Syntax, std::move(message), std::move(hint));
  point_out(error, offset);
  throw std::move(error);
}

// One character is checked. Most are letters, digits and signs, which need no such care.
std::string_view Input::take() {
  const auto is_plain = [](char c) { return c > ')' && c <= '~' && c != ';' && c != '\\'; };
  const std::string_view text = ahead();
  const Character c = first_character(text);
  if (c.code == not_utf8) {
    refuse(offset(),
           "the input is not UTF-8 (byte 0x" + hex(static_cast<unsigned char>(text[0]), 2) + ")");
  }
  if (is_control(c.code) && !is_space(c.code))
    refuse(offset(), "control character U+" + hex(c.code, 4));
  if (c.code == '\\' && !backslash_) backslash_ = at_;
  std::size_t size = c.size;
  while (size < text.size() && is_plain(text[size])) ++size;
  skip(size);
  return text.substr(0, size);
}

void Input::inspect(Token& token, std::size_t open) {
  const bool is_data = marker == nullptr;
  const std::size_t from = offset_of(token.at);
  if (token.kind == Token::Word && token.word[0] == '\xE2') {
    const char32_t c = first_character(token.word).code;
    if (c == U'‘' || c == U'’' || c == U'“' || c == U'”') {
      at_ = token.at;
      refuse(from, "typographic quote " + std::string(token.word.substr(0, 3)));
    }
  }
  if (row_context.is_on && (is_data || !since(from).starts_with('$'))) note_letters(since(from));
  if (const auto at = std::exchange(backslash_, {}); at && token.kind == Token::String)
    note_unknown_escape(*this, offset_of(*at));
  const bool opens =
      token.kind == Token::Open || token.kind == Token::Quote || token.kind == Token::Skip;
  if (opens) check_room(open * 16);  // a cell for each open list
  if (token.kind == Token::Quote && is_data) return take_as_punctuation(*this, token, from);
  if (!is_data && token.kind != Token::Close) token.place = (*marker)(from);
  if (token.kind == Token::Skip) return;
  check_if_foreign(*this, from, open, is_data);
  if (token.kind == Token::Word) token.word = since(from);  // looking ahead may have moved it
  if (is_data) return;
  if (const std::optional<std::size_t> dot = dots.pass(token, open))
    refuse(offset_of(*dot), "Sild has no dotted pairs");
}

std::optional<Value> hook::atom_of(std::string_view word) {
  if (word[0] <= '9') {
    if (is_reading_program && (word == "#f" || word == "#F" || word == "#false")) return nil;
    const Value number = read_number(word);
    return is_true(number) ? std::optional(number) : std::nullopt;
  }
  if (is_reading_program && !may_build_code && (word == "eval" || word == "macro")) {
    before_building_code();
    may_build_code = true;
  }
  if (word == "eq" && full_eq != nullptr) return pointing(Type::Builtin, full_eq);
  if (has_only_primitives && (word == "lambda" || word == "define" || word == "display"))
    return make_label(word);
  return {};
}

Value read_program(Input& input, const Marker& marker) { return read_as(input, &marker); }
Value read_data(Input& input) { return read_as(input, nullptr); }

}  // namespace sild
