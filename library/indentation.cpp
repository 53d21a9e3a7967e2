#include "library/indentation.hpp"

#include <algorithm>
#include <vector>

#include "utf8.hpp"

namespace sild {
namespace {

// After "(define f (lambda (x)", or a line that ends with "(list", the next need not reach the "(".
bool may_hang(std::string_view after_open) {
  const std::string_view line = after_open.substr(0, after_open.find('\n'));
  const std::string_view head = line.substr(0, line.find_first_of(" \t();"));
  const std::size_t next = line.find_first_not_of(" \t", head.size());
  return next == std::string_view::npos || line[next] == ';' || head == "lambda" ||
         head == "macro" || head == "let" || head == "let*" || head == "cond";
}

// The offset of the last byte of the string or comment that starts at `at`.
std::size_t end_of_passage(std::string_view text, std::size_t at) {
  if (text[at] == ';') return std::min(text.find('\n', at), text.size()) - 1;
  while (++at < text.size() && text[at] != '"') at += text[at] == '\\' ? 1U : 0U;
  return std::min(at, text.size() - 1);
}

}  // namespace

std::optional<std::size_t> line_that_lacks_a_close(const Excerpt& form) {
  const std::string_view text = std::string_view(form.text).substr(0, 1'000'000);
  std::vector<std::size_t> open;  // for each list, the least indentation of a line inside it
  std::size_t column = 0;
  std::size_t indentation = 0;
  bool is_line_start = true;
  std::size_t last_code = 0;  // an offset
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c != ' ' && c != '\t' && c != '\n' && c != ';') {
      if (std::exchange(is_line_start, false)) {
        indentation = column;
        if (c != ')' && !open.empty() && indentation < open.back()) break;
      }
      if (c == '(')
        open.push_back(may_hang(text.substr(at + 1, 200)) ? indentation + 1 : column + 1);
      if (c == ')' && !open.empty()) open.pop_back();
      last_code = at;
    }
    const std::size_t end = c == '"' || c == ';' ? end_of_passage(text, at) : at;
    for (const char byte : text.substr(at, end + 1 - at)) {
      column = byte == '\n'   ? 0
               : byte == '\t' ? column / 8 * 8 + 8
                              : column + (is_continuation(byte) ? 0 : 1);
    }
    is_line_start = is_line_start || c == '\n';
    at = end;
  }
  const std::size_t last_ink = text.find_last_not_of(" \t\n");
  if (text.find('\n') > last_ink) return {};
  return form.position(last_code).line;
}

}  // namespace sild
