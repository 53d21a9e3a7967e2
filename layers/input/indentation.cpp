#include "input/indentation.hpp"

#include <algorithm>
#include <vector>

#include "runtime/utf8.hpp"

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

std::size_t column_after(std::size_t column, std::string_view text) {
  for (const char byte : text) {
    if (byte == '\t') column += 7 - column % 8;
    if (!is_continuation(byte)) column = byte == '\n' ? 0 : column + 1;
  }
  return column;
}

// The lists that are open.
struct Nesting {
  std::vector<std::size_t> least;  // for each, the least indentation of a line inside it
  std::size_t indentation = 0;     // of this line...
  bool has_code = false;           // ...once it has some

  // Passes the first byte of some code, unless that starts a line which a list should have ended
  // before.
  bool pass(std::string_view code, std::size_t column) {
    const char c = code.front();
    if (!has_code && c != ')' && !least.empty() && column < least.back()) return false;
    if (!std::exchange(has_code, true)) indentation = column;
    if (c == '(') least.push_back((may_hang(code.substr(1, 200)) ? indentation : column) + 1);
    if (c == ')' && !least.empty()) least.pop_back();
    return true;
  }
};

}  // namespace

std::optional<std::size_t> line_that_lacks_a_close(const Excerpt& form) {
  const std::string_view text = std::string_view(form.text).substr(0, 1'000'000);
  if (text.find('\n') > text.find_last_not_of(" \t\n")) return {};
  Nesting nesting;
  std::size_t column = 0;
  std::size_t last_code = 0;  // an offset
  for (std::size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    if (c == '\n') nesting.has_code = false;
    if (std::string_view(" \t\n;").find(c) == std::string_view::npos) {
      if (!nesting.pass(text.substr(at), column)) break;
      last_code = at;
    }
    const std::size_t end = c == '"' || c == ';' ? end_of_passage(text, at) : at;
    column = column_after(column, text.substr(at, end + 1 - at));
    at = end;
  }
  return form.position(last_code).line;
}

}  // namespace sild
