#include "input/foreign.hpp"

#include <algorithm>
#include <cctype>

namespace sild {
namespace {

// A token, and as much of what follows it as the rules need.
struct Sight {
  std::string_view token;
  std::string_view after;
  bool is_data;

  bool next_is(std::string_view any) const {
    return !after.empty() && any.find(after.front()) < any.size();
  }
  bool is(std::initializer_list<std::string_view> any) const {
    return std::find(any.begin(), any.end(), token) != any.end();
  }
};

// Whether a comment that touches its word is more likely the rest of a row, as in 1;2 or a; b; c.
bool hides_fields(std::string_view comment) {
  const std::size_t text = comment.find_first_not_of(';');
  if (text == std::string_view::npos || comment[text] == '\n') return false;
  const std::size_t next = comment.find(';', text);
  return (comment[text] != ' ' && comment[text] != '\t') ||
         (next != std::string_view::npos &&
          std::count(comment.begin(), comment.begin() + next, ' ') == 1);
}

struct Rule {
  Foreign kind;
  bool (*applies)(const Sight&);
  std::string_view warning;
  std::string_view refusal{};  // for a program; with none, Sild reads it as other Lisps do
  std::string_view instead{};
};

constexpr auto rules = std::to_array<Rule>({
    {Foreign::Bracket, [](const Sight& s) { return s.token[0] == '[' || s.token[0] == '{'; },
     "[ ] and { } are read as parts of labels; only ( ) make a list", "only ( ) make a list",
     "write ( ) in place of [ ] and { }, or put the text in a \"string\""},
    {Foreign::Comment, [](const Sight& s) { return s.token == "#!" || s.token.starts_with("#!/"); },
     "#! is skipped only as the first line of a program, so this is read",
     "#! may only start the first line", "write ; or #| |# for a comment"},
    {Foreign::Comment,
     [](const Sight& s) {
       return s.token == "(" && s.next_is(";") && s.after.find(";)") != std::string_view::npos;
     },
     "(; ;) is not a comment: the ( opens a list, and the ; hides the rest of the line"},
    {Foreign::Character,
     [](const Sight& s) {
       return s.token.ends_with("#\\") || s.token == "?\\" ||
              (!s.is_data && s.token.starts_with("#\\"));
     },
     "#\\ and ?\\ do not make a character, so what follows keeps its usual meaning",
     "Sild has no characters", R"(write a string of one, such as "a" or "\n")"},
    {Foreign::Hash, [](const Sight& s) { return !s.is_data && s.token.starts_with("#'"); }, "",
     "Sild has no #'", "a procedure is a plain value, so write it without the #'"},
    {Foreign::Hash,
     [](const Sight& s) {
       const bool is_label =
           s.is({"#t", "#f", "#true", "#false", "#void", "#eof"}) || s.token.ends_with('\\');
       return s.token.starts_with("#{") || (s.token[0] == '#' && s.next_is("(\"") && !is_label);
     },
     "#(, #'( and the like are read as a label and then a separate datum",
     "Sild has no vectors, nor any other #( ) or #\" \"",
     "write a list, such as '(1 2), or a plain string"},
    {Foreign::Doubled, [](const Sight& s) { return s.token[0] == '"' && s.next_is("\""); },
     R"("a""b" is read as two strings; a quote inside a string is \")"},
    {Foreign::Bar,
     [](const Sight& s) {
       const bool is_sign = s.is({"|", "|>", "|=", "||="}) && s.next_is(" \t)");
       const bool is_closed = s.token == "|" && s.after.ends_with('|') && s.after.size() > 2;
       const bool starts_word = s.token.size() > 1 && std::isalnum(s.token[1] & 0x7F) != 0;
       return s.token[0] == '|' && std::count(s.token.begin(), s.token.end(), '|') % 2 == 1 &&
              (s.is_data ? !is_sign || is_closed : starts_word);
     },
     "| does not quote a symbol, so spaces, parentheses and ; after it keep their meaning",
     "| does not quote a symbol", "write a string, such as \"two words\""},
    {Foreign::Semicolon,
     [](const Sight& s) {
       const bool is_atom = !s.is({"(", ")"}) && !s.token.ends_with('\\');
       return s.is_data && is_atom &&
              (s.after.starts_with(" ;)") || (s.next_is(";") && hides_fields(s.after)));
     },
     "; starts a comment, so the rest of this line is not read"},
    {Foreign::Rest,
     [](const Sight& s) {
       return !s.is_data && s.is({"&rest", "&body", "&optional", "&key"});
     },
     "", "Sild has no &rest, &body, &optional or &key",
     "write (a & rest), with a space after the &, to gather operands"},
});

}  // namespace

void warn_once(Input& input, std::size_t at, Foreign kind, std::string_view message) {
  if (show_warning && input.warned.take(kind)) show_warning(input.excerpt(at), message);
}

// It waits for what it needs, so no warning depends on how the bytes arrive. But it never waits
// once a datum is whole, for that must be answered.
void check_if_foreign(Input& input, std::size_t at, std::size_t depth, bool is_data) {
  const std::string_view token = input.since(at);
  const char c = token.front();
  const bool is_word = c != '(' && c != ')' && c != '"';
  if ((is_data && !show_warning) || c == ')' || (depth == 0 && c == '"' && input.ahead().empty()))
    return;
  const bool is_sign =
      c == '#' || c == '&' || c == '[' || c == '{' || c == '|' || token.back() == '\\';
  const char next = input.has() ? input.ahead().front() : '\n';
  const bool closes_in_comment =
      next == ' ' && is_word && depth > 0 && input.has(2) && input.ahead()[1] == ';';
  if (!is_sign && next != ';' && !closes_in_comment && (c != '"' || next != '"')) return;
  const std::string_view stops = c == '(' ? ")" : c == '|' && is_data ? "|)\n" : "\n";
  const bool looks_far = next == ';' || closes_in_comment || (input.since(at) == "|" && is_data);
  const std::string_view after = looks_far ? input.look_ahead(stops) : input.ahead();
  for (const Rule& rule : rules) {
    if (!rule.applies({input.since(at), after, is_data})) continue;
    if (!is_data && !rule.refusal.empty())
      input.refuse(at, std::string(rule.refusal), std::string(rule.instead));
    warn_once(input, at, rule.kind, rule.warning);
  }
}

}  // namespace sild
