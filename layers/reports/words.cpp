#include "reports/words.hpp"

#include <algorithm>
#include <utility>

#include "runtime/utf8.hpp"

namespace sild {
namespace {

// The size of the string, parenthesis or other word at the start of a text.
std::size_t size_of_word(std::string_view text) {
  if (text[0] != '"')
    return std::clamp<std::size_t>(text.find_first_of(" \t\n();\""), 1, text.size());
  std::size_t end = 1;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2U : 1U;
  return std::min(end + 1, text.size());
}

// The size of the comment at the start of a text, or 0.
std::size_t size_of_comment(std::string_view text) {
  if (!text.starts_with("#|")) return text[0] == ';' ? std::min(text.find('\n'), text.size()) : 0;
  std::size_t size = 2;
  for (int open = 1; open > 0 && size < text.size(); ++size) {
    const std::string_view pair = text.substr(size, 2);
    if (pair != "#|" && pair != "|#") continue;
    open += pair == "#|" ? 1 : -1;
    ++size;
  }
  return size;
}

std::size_t column_after(std::size_t column, std::string_view text) {
  for (const char byte : text) {
    if (byte == '\t') column += 7 - column % 8;
    if (!is_continuation(byte)) column = byte == '\n' ? 0 : column + 1;
  }
  return column;
}

}  // namespace

std::vector<Word> words_of(std::string_view text) {
  std::vector<Word> words;
  Word next;
  bool is_blank = false;  // the line, so far
  for (std::size_t at = 0, size = 0, column = 0; at < text.size(); at += size) {
    const char c = text[at];
    const std::size_t comment = size_of_comment(text.substr(at));
    size = std::max<std::size_t>(comment, 1);
    if (next.mark == 0) next.column = column;
    if (text.substr(at, 2) == "#;") {
      next.mark = ';';
      size = 2;
    } else if (c == '\n') {
      ++next.line_ends;
      next.follows_blank_line = next.follows_blank_line || is_blank;
    } else if (std::string_view("'`,").find(c) != std::string_view::npos ||
               (c == '@' && next.mark == ',')) {
      next.mark = c;
    } else if (c != ' ' && c != '\t' && comment == 0) {
      next.text = text.substr(at, size = size_of_word(text.substr(at)));
      next.at = at;
      words.push_back(std::exchange(next, {}));
    }
    is_blank = c == '\n' || (is_blank && (c == ' ' || c == '\t'));
    column = column_after(column, text.substr(at, size));
  }
  return words;
}

std::set<std::string> names_defined_in(std::string_view text) {
  const std::vector<Word> words = words_of(text);
  std::set<std::string> names;
  for (std::size_t i = 0, depth = 0; i + 3 < words.size(); ++i) {
    if (words[i].text == ")" && depth > 0) --depth;
    if (words[i].text == "(" && depth++ == 0 && words[i].mark == 0 && words[i + 1].text == "define")
      names.emplace(words[words[i + 2].text == "(" ? i + 3 : i + 2].text);
  }
  return names;
}

}  // namespace sild
