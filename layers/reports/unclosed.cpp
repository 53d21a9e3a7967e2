#include "reports/unclosed.hpp"

#include <algorithm>
#include <set>
#include <string_view>
#include <vector>

#include "library/library.hpp"
#include "runtime/utf8.hpp"

namespace sild {
namespace {

// ---- Words, and where they stand

struct Word {
  std::string_view text{};
  std::size_t at = 0;
  std::size_t column = 0;
  std::size_t line_ends = 0;  // since the word before
  bool follows_blank_line = false;
  char mark = 0;  // the ' or the like in front of it
};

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

// ---- The lists that are open

enum class Role { Call, Data, Parameters, Bindings, Binding };

struct List {
  Role role;
  std::string_view head;    // its first word
  std::size_t indentation;  // the least of a line inside it
  const Word* start;
  std::size_t size = 0;
  std::string_view name{};          // that a define or a named let gives
  std::string_view last_head{};     // of its latest element
  const Word* line_end = nullptr;   // where it would most likely have ended, had it a ) more
  const Word* inner_end = nullptr;  // the same, of its latest element

  bool is_let() const { return head == "let" || head == "let*"; }
  bool has_parameters() const { return head == "define" || head == "lambda" || head == "macro"; }
};

class Search {
 public:
  struct Clue {
    const Word* before;  // the ) should have followed this
    std::string text;
  };

  explicit Search(bool is_data) : is_data_(is_data) {}

  // The first clue that leaves little doubt, or else the first of the weaker ones.
  std::optional<Clue> through(const std::vector<Word>& words) {
    for (std::size_t i = 0; i < words.size() && !strong_; ++i) {
      const Word& word = words[i];
      if (word.line_ends > 0 || i == 0) indentation_ = word.column;
      const Word* head = word.text == "(" && i + 1 < words.size() ? &word + 1 : nullptr;
      if (!open_.empty()) word.text == ")" ? close() : add(word, head != nullptr ? head->text : "");
      if (head != nullptr) open(word, *head, i + 2 < words.size() ? head + 1 : head);
    }
    return strong_ ? strong_ : weak_;
  }

 private:
  void note(bool is_strong, const Word* before, const std::string& text) {
    std::optional<Clue>& clue = is_strong ? strong_ : weak_;
    if (!clue) clue = {before, text};
  }

  Arity arity_of(const List& list) const {
    if (list.role == Role::Binding) return {0, 1};
    return list.role == Role::Call && !locals_.contains(list.head) ? arity_of_name(list.head)
                                                                   : Arity{};
  }

  Role role_of(const Word& word) const {
    if (is_data_ || word.mark == '\'' || word.mark == '`' || word.mark == ';') return Role::Data;
    if (open_.empty()) return Role::Call;
    const List& outer = open_.back();
    if (outer.role == Role::Bindings) return Role::Binding;
    if (outer.role == Role::Data || outer.head == "quote") return Role::Data;
    if (outer.role != Role::Call) return Role::Call;
    if (outer.has_parameters() && outer.size == 2) return Role::Parameters;
    return outer.is_let() && outer.size == (outer.name.empty() ? 2U : 3U) ? Role::Bindings
                                                                          : Role::Call;
  }

  // After "(define f (lambda (x)", or a line that ends with "(list", the next need not reach the
  // "(".
  void open(const Word& word, const Word& head, const Word* second) {
    List list{role_of(word), head.text, word.column + 1, &word};
    if (head.line_ends > 0 || second->line_ends > 0 || list.is_let() || head.text == "lambda" ||
        head.text == "macro" || head.text == "cond")
      list.indentation = indentation_ + 1;
    if (list.role == Role::Parameters && open_.back().head == "define")
      open_.back().name = head.text;
    open_.push_back(list);
  }

  // A form with too few operands has lost the others to its last one.
  void close() {
    const List list = open_.back();
    open_.pop_back();
    if (list.inner_end != nullptr && list.size <= arity_of(list).least)
      note(true, list.inner_end, std::string(list.head) + " has too few operands");
    if (!open_.empty()) open_.back().inner_end = list.line_end;
  }

  void add(const Word& word, std::string_view head) {
    if (word.mark == ';') return;  // it is a comment
    List& list = open_.back();
    const Word* before = &word - 1;
    const bool binds =
        list.role == Role::Parameters || (list.role == Role::Binding && list.size == 0);
    const bool names_loop =
        list.role == Role::Call && list.is_let() && list.size == 1 && word.text != "(";
    if (names_loop) list.name = word.text;
    if (binds || names_loop) locals_.insert(word.text);
    if (word.line_ends > 0) {
      if (list.line_end == nullptr || list.role == Role::Bindings) list.line_end = before;
      if (word.column < list.indentation) note(true, before, "the next line is indented less");
      if (!is_data_) look_at_line(list, word, head);
    }
    if (list.role == Role::Parameters && word.text == "(")
      note(true, before, "a list stands among the parameters");
    if (list.role == Role::Bindings && word.text != "(")
      note(true, before, "the body stands among the bindings of a let");
    if (list.size > arity_of(list).most) note_extra_operand(list, word);
    ++list.size;
    list.last_head = head;
    list.inner_end = nullptr;
  }

  void note_extra_operand(const List& list, const Word& word) {
    if (list.role == Role::Call)
      return note(true, &word - 1, std::string(list.head) + " has too many operands");
    const bool is_body = list.start->line_ends > 0 && word.line_ends == 0;
    note(true, (is_body ? list.start : &word) - 1, "a binding of a let has more than one value");
  }

  // An editor indents by the open parenthesis, and so hides the first clue. But what was meant for
  // the top level may still show.
  void look_at_line(const List& list, const Word& word, std::string_view head) {
    const Word* before = &word - 1;
    const bool is_late =
        list.role == Role::Call && list.head != "begin" && list.size > 2 && list.last_head != head;
    if (is_late && (head == "define" || head == "check")) {
      note(head == "define" || word.follows_blank_line, before,
           "a " + std::string(head) + " follows, inside the same form");
    }
    if (is_late && list.head == "define" && !head.empty() && head == list.name)
      note(word.follows_blank_line, before,
           "a call of " + std::string(head) + " follows, inside its own definition");
    if (word.follows_blank_line) note(false, before, "a blank line follows");
  }

  bool is_data_;
  std::vector<List> open_;
  std::set<std::string_view> locals_;
  std::size_t indentation_ = 0;  // of the present line
  std::optional<Clue> strong_;
  std::optional<Clue> weak_;
};

}  // namespace

std::optional<MissingClose> find_missing_close(const Error& error) {
  if (!error.excerpt) return {};
  const Excerpt& form = *error.excerpt;
  const std::vector<Word> words = words_of(std::string_view(form.text).substr(0, 200'000));
  if (words.empty()) return {};
  const auto line_of = [&](const Word& word) {
    return form.position(word.at + word.text.size() - 1).line;
  };
  if (form.text.find('\n', form.point) >= form.text.find_last_not_of(" \t\n"))
    return MissingClose{form.position().line, ""};
  const auto clue = Search(error.fault == Fault::UnclosedData).through(words);
  if (!clue) return {};
  return MissingClose{line_of(*clue->before), clue->text};
}

}  // namespace sild
