#include "library/foreign.hpp"

#include <algorithm>

namespace sild {
namespace {

// A token, and as much of what follows it as has arrived.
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

struct Rule {
  Foreign kind;
  bool (*applies)(const Sight&);
  std::string_view message;
};

constexpr auto rules = std::to_array<Rule>({
    {Foreign::Bracket, [](const Sight& s) { return s.token[0] == '[' || s.token[0] == '{'; },
     "[ ] and { } are read as parts of labels; only ( ) make a list"},
    {Foreign::Comment, [](const Sight& s) { return s.token.starts_with("#|"); },
     "#| |# is not a comment, so what it holds is read; a comment starts with ;"},
    {Foreign::Comment, [](const Sight& s) { return s.token == "#" && s.next_is(";"); },
     "#; does not skip a datum: it is the label # and a comment to the end of the line"},
    {Foreign::Comment, [](const Sight& s) { return s.token == "#!" || s.token.starts_with("#!/"); },
     "#! is skipped only as the first line of a program, so this is read"},
    {Foreign::Comment,
     [](const Sight& s) {
       return s.token == "(" && s.next_is(";") && s.after.substr(0, 2000).find(";)") < 2000;
     },
     "(; ;) is not a comment: the ( opens a list, and the ; hides the rest of the line"},
    {Foreign::Character,
     [](const Sight& s) { return s.token.ends_with("#\\") || s.token == "?\\"; },
     "#\\ and ?\\ do not make a character, so what follows keeps its usual meaning"},
    {Foreign::Hash,
     [](const Sight& s) {
       const bool is_label = s.is({"#t", "#f", "#void", "#eof"}) || s.token.ends_with('\\');
       return s.token.starts_with("#{") || (s.token[0] == '#' && s.next_is("(\"") && !is_label);
     },
     "#(, #'( and the like are read as a label and then a separate datum"},
    {Foreign::Doubled, [](const Sight& s) { return s.token[0] == '"' && s.next_is("\""); },
     R"("a""b" is read as two strings; a quote inside a string is \")"},
    {Foreign::Bar,
     [](const Sight& s) {
       const bool is_sign = s.is({"|", "|>", "|=", "||="}) && s.next_is(" \t)");
       return s.is_data && s.token[0] == '|' &&
              std::count(s.token.begin(), s.token.end(), '|') % 2 == 1 && !is_sign;
     },
     "| does not quote a symbol, so spaces, parentheses and ; after it keep their meaning"},
    {Foreign::Rest,
     [](const Sight& s) {
       return !s.is_data && s.is({"&rest", "&body"});
     },
     "&rest and &body are ordinary names; write (a & rest) to gather operands"},
    {Foreign::Rest,
     [](const Sight& s) {
       return !s.is_data && s.is({"&optional", "&key"});
     },
     "&optional and &key are ordinary names; write (a & rest) to gather operands"},
});

}  // namespace

void warn_once(Input& input, std::size_t at, Foreign kind, std::string_view message) {
  const unsigned bit = 1U << static_cast<unsigned>(kind);
  if ((input.warned & bit) != 0 || !show_warning) return;
  input.warned |= bit;
  show_warning(input.excerpt(at), message);
}

void warn_if_foreign(Input& input, std::size_t at, bool is_data) {
  const std::string_view token = input.since(at);
  const char c = token.front();
  const bool is_sign = c == '#' || c == '&' || c == '[' || c == '{' || c == '|' || c == '"';
  if (!is_sign && token.back() != '\\' && !input.ahead().starts_with(';')) return;
  if (c == '"' && !input.ahead().starts_with('"')) return;
  for (const Rule& rule : rules) {
    if (rule.applies({token, input.ahead(), is_data}))
      warn_once(input, at, rule.kind, rule.message);
  }
}

}  // namespace sild
