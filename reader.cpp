// Text to cells. The lexer cuts the text into tokens, and words every complaint about it.
#include <charconv>
#include <vector>

#include "kernel.hpp"
#include "names.hpp"
#include "support/lexer.hpp"

namespace sild {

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

// A list that has begun and has not ended. It began with "(", or else with a quote mark: 'x is
// short for (quote x), so that list ends by itself after one datum.
struct OpenList {
  Token opener;
  ListBuilder elements{};
  Token last{};  // the two newest elements start here, which is how (a . b) is noticed
  Token before_last{};

  // A list's first cell has the origin of its "(", so a form knows where it was written.
  void add(Owned element, Token start) {
    elements.add(element.take(), elements.empty() ? opener.origin : start.origin);
    before_last = std::exchange(last, start);
  }
};

}  // namespace

// A datum is an atom or a list. Open lists wait on a stack, so they can nest to any depth.
Value read(Lexer lexer) {
  std::vector<OpenList> open;
  Token token{};
  Owned datum;
  const auto close_list = [&] {
    datum = open.back().elements.take();
    token = open.back().opener;
    open.pop_back();
  };

  while (true) {
    token = lexer.next(open.size());
    switch (token.kind) {
      case Token::Word: datum = read_word(lexer.text()); break;
      case Token::String: datum = make_string(lexer.text()); break;
      case Token::Open: open.push_back({token}); continue;
      case Token::Quote:
        open.push_back({token});
        open.back().add(read_word(lexer.text()), token);
        continue;
      case Token::Close:
        if (open.empty()) lexer.refuse_stray(token);
        if (open.back().opener.kind == Token::Quote) lexer.refuse_unfinished(open.back().opener);
        lexer.refuse_if_dot(open.back().before_last);
        close_list();
        break;
      case Token::End:
        if (open.empty()) return nil;
        lexer.refuse_unfinished(open.back().opener);
    }

    // A datum is complete. It ends each quote that waits for it, and then joins its list.
    while (!open.empty() && open.back().opener.kind == Token::Quote) {
      open.back().add(datum.take(), token);
      close_list();
    }
    if (open.empty()) return make_cell(datum.take(), nil);
    open.back().add(datum.take(), token);
  }
}

}  // namespace sild
