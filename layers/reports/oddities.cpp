#include "reports/oddities.hpp"

#include <algorithm>
#include <cctype>

namespace sild {
namespace {

bool is_among(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

// How many operands people give an operator that would take fewer or more.
Arity usual_arity(std::string_view head) {
  if (is_among(head, {"=", "<", ">", "<=", ">="})) return {2, 2};
  if (is_among(head, {"+", "*", "and", "or", "append", "cond"})) return {2, any_number};
  return head == "if" ? Arity{3, 3} : Arity{};
}

// The value of such an expression is all that it is for. An atom has no head.
bool has_no_effect(std::string_view head) {
  return is_among(head, {"", "+", "-", "*", "/", "=", "<", ">", "car", "cdr", "cons", "list", "eq",
                         "atom", "null", "append", "lambda"});
}

}  // namespace

Arities arities_in(std::span<const Word> words) {
  Arities arities;
  for (std::size_t i = 0; i + 3 < words.size(); ++i) {
    if (words[i].text != "(" || words[i + 1].text != "define") continue;
    if (words[i + 2].text != "(") {
      arities[words[i + 2].text] = {};
      continue;
    }
    const std::span<const Word> rest = words.subspan(i + 4);
    const auto end = std::find_if(rest.begin(), rest.end(), [](const Word& word) {
      return is_among(word.text, {"(", ")", "&"});
    });
    const auto count = static_cast<std::size_t>(end - rest.begin());
    const bool is_whole = end != rest.end() && end->text == ")";
    arities[words[i + 3].text] = {count, is_whole ? count : any_number};
  }
  return arities;
}

void Oddities::read_to(std::size_t end) {
  for (; next_ < end; ++next_) {
    const Word& word = words_[next_];
    if (word.line_ends > 0 || next_ == 0) indentation_ = word.column;
    if (word.text == ")") {
      close();
      continue;
    }
    open_.empty() ? add_at_top(word) : add(word, word.text == "(" ? text_at(next_ + 1) : "");
    if (word.text == "(") open(word);
  }
}

// Only the latest are looked at, so that thousands of them take no longer.
bool Oddities::is_local(std::string_view name) const {
  const auto latest = std::span(locals_).last(std::min<std::size_t>(locals_.size(), 50));
  return std::find(latest.begin(), latest.end(), name) != latest.end();
}

bool Oddities::is_unbound(const Word& word) const {
  const bool is_name =
      word.mark == 0 && std::isalpha(static_cast<unsigned char>(word.text[0])) != 0;
  return is_name && !is_data_ && !is_local(word.text) && !own_.contains(word.text) &&
         !is_library_name(word.text) && !is_defined_by_program(word.text);
}

Oddities::Role Oddities::role_of(const Word& word) const {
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

Arity Oddities::arity_of(Role role, std::string_view head) const {
  if (role == Role::Binding) return {1, 1};
  if (role != Role::Call || is_local(head)) return {};
  if (head == "define" && text_at(next_ + 2) != "(") return {2, 2};
  const auto own = own_.find(head);
  return own != own_.end() ? own->second : arity_of_name(head);
}

// After "(define f (lambda (x)", or a line that ends with "(list", the next need not reach the "(".
void Oddities::open(const Word& word) {
  const Role role = role_of(word);
  const std::string_view head = text_at(next_ + 1);
  List list{role, head, word.column + 1, &word, arity_of(role, head), locals_.size()};
  const auto starts_line = [&](std::size_t i) {
    return i < words_.size() && words_[i].line_ends > 0;
  };
  if (starts_line(next_ + 1) || starts_line(next_ + 2) || list.is_let() ||
      is_among(head, {"lambda", "macro", "cond"}))
    list.indentation = indentation_ + 1;
  if (role == Role::Parameters && open_.back().head == "define") open_.back().name = head;
  open_.push_back(list);
}

void Oddities::close() {
  if (open_.empty()) return;
  const List& list = open_.back();
  if (list.role == Role::Binding && list.size < 2) {
    found.push_back({Oddity::Wrong, list.start, "a binding of a let has no value"});
  } else if (list.role == Role::Call && list.size > 0) {
    const bool is_wrong = list.size <= list.arity.least;
    if (is_wrong || list.size <= usual_arity(list.head).least) {
      found.push_back({is_wrong ? Oddity::Wrong : Oddity::Unusual, list.start, "", list.head,
                       " has too few operands"});
    }
  }
  if (list.role == Role::Call) locals_.resize(list.outer_locals);
  open_.pop_back();
}

// An editor indents all that follows an open list, so it would not have brought a line back out.
void Oddities::add_at_top(const Word& word) {
  if (word.text != "(" && !is_data_) found.push_back({Oddity::Unusual, &word, "an atom is alone"});
  if (std::exchange(top_indentation_, indentation_) > indentation_)
    found.push_back({Oddity::Unusual, &word, "the top level is indented unevenly"});
}

void Oddities::add(const Word& word, std::string_view head) {
  if (word.mark == ';') return;  // it is a comment
  List& list = open_.back();
  const bool binds =
      list.role == Role::Parameters || (list.role == Role::Binding && list.size == 0);
  const bool names_loop =
      list.role == Role::Call && list.is_let() && list.size == 1 && word.text != "(";
  if (names_loop) list.name = word.text;
  const bool is_defined = list.size == 0 && open_.size() > 1 && open_.rbegin()[1].head == "define";
  if ((binds && !is_defined) || names_loop) locals_.push_back(word.text);
  if (word.line_ends > 0) look_at_line(list, word, head);
  look_at_operand(list, word);
  ++list.size;
  list.last_head = head;
}

// An editor indents by the open parenthesis, and so hides the first clue. But what was meant for
// the top level may still show.
void Oddities::look_at_line(const List& list, const Word& word, std::string_view head) {
  if (word.column < list.indentation)
    found.push_back({Oddity::Wrong, &word, "a later line is indented less"});
  if (is_data_) return;
  const bool is_late = list.role == Role::Call && list.head != "begin" && list.size > 2;
  if (is_late && list.last_head != head && (head == "define" || head == "check")) {
    found.push_back({head == "define" ? Oddity::Wrong : Oddity::Unlikely, &word, "a ", head,
                     " follows, inside the same form"});
  }
  if (is_late && list.head == "define" && !head.empty() && head == list.name) {
    found.push_back(
        {Oddity::Unlikely, &word, "a call of ", head, " follows, inside its own definition"});
  }
  if (word.follows_blank_line) found.push_back({Oddity::Unusual, &word, "a blank line follows"});
}

void Oddities::look_at_operand(const List& list, const Word& word) {
  const auto wrong = [&](std::string_view text) { found.push_back({Oddity::Wrong, &word, text}); };
  if (list.role == Role::Parameters && word.text == "(")
    wrong("a list stands among the parameters");
  if (list.role == Role::Bindings && word.text != "(")
    wrong("the body stands among the bindings of a let");
  if (list.role == Role::Binding && list.size == 0 && word.text == "(")
    wrong("the body stands among the bindings of a let");
  if (list.role == Role::Binding && list.size == 2)
    wrong("a binding of a let has more than one value");
  if (list.role != Role::Call || list.size == 0) return;
  const auto is_about_it = [&](const Oddity& oddity) { return oddity.name == word.text; };
  if (is_unbound(word) && list.head != "quote" &&
      std::none_of(found.begin(), found.end(), is_about_it))
    found.push_back({Oddity::Unusual, &word, "", word.text, " has no binding"});
  const bool is_wrong = list.size - 1 == list.arity.most;
  if (is_wrong || list.size - 1 == usual_arity(list.head).most) {
    found.push_back({is_wrong ? Oddity::Wrong : Oddity::Unusual, &word, "", list.head,
                     " has too many operands"});
  }
  const std::size_t before_body = list.is_let() && !list.name.empty() ? 3 : 2;
  if ((list.has_parameters() || list.is_let()) && list.size > before_body &&
      has_no_effect(list.last_head))
    found.push_back({Oddity::Unusual, &word, "a value in the body of ", list.head, " goes unused"});
}

}  // namespace sild
