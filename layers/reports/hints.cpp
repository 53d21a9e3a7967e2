#include "reports/hints.hpp"

#include <algorithm>

#include "library/library.hpp"
#include "reports/code.hpp"
#include "reports/habits.hpp"
#include "reports/rules.hpp"
#include "reports/unclosed.hpp"
#include "runtime/letters.hpp"

namespace sild {
namespace {

// Whether one letter that is added, dropped, changed or swapped with the next makes `a` into `b`.
bool one_slip_apart(std::string_view a, std::string_view b) {
  for (; !a.empty() && b.starts_with(a.front()); a.remove_prefix(1)) b.remove_prefix(1);
  for (; !a.empty() && b.ends_with(a.back()); a.remove_suffix(1)) b.remove_suffix(1);
  return (a.size() <= 1 && b.size() <= 1) ||
         (a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0]);
}

// The name that a word is nearest to, if one is near.
template <typename Names>
std::string guess(const std::string& word, const Names& names) {
  const std::string wanted = in_small_letters(word);
  std::pair<int, std::string_view> best{2, ""};
  for (const std::string_view name : names) {
    if (name.size() > word.size() + 2 || word.size() > name.size() + 2) continue;
    const std::string small = in_small_letters(name);
    if (small == wanted) best = std::min(best, {0, name});
    if (wanted.size() >= 3 && one_slip_apart(wanted, small)) best = std::min(best, {1, name});
  }
  const std::string near = clip(best.second, 60);
  if (near.empty()) return {};
  // A question mark after either name would look like a part of it.
  if (word.ends_with('?') || near.ends_with('?'))
    return "there is a name " + near + " (spelt just so)";
  return "did you mean " + near + "?";
}

// A slip is far more likely in one of the program's own names, so those are tried by themselves.
// A program may have thousands of names and of failed checks, so only the latest names are tried.
std::string guess_global(const std::string& word, bool is_of_library) {
  constexpr std::size_t most = 1000;
  return guess(word, is_of_library ? library_names() : latest_names(most));
}

template <typename Holds>
bool any_cell(const Cell* cell, const Holds& holds) {
  while (cell != nullptr && !holds(cell)) cell = cell->next;
  return cell != nullptr;
}

bool has_only_lists(const Cell* form) {
  return !any_cell(form->next, [](const Cell* operand) { return operand->type != Type::List; });
}

// For a name that is used in the bindings of the let that gives it.
std::string let_hint(const std::vector<const Cell*>& forms, const std::string& name) {
  for (std::size_t i = 0; i + 2 < forms.size(); ++i) {
    const bool is_let = head_of(forms[i]) == "let" || head_of(forms[i]) == "let*";
    if (!is_let || forms[i]->next->type != Type::List ||
        forms[i]->next->value().cell() != forms[i + 1])
      continue;
    if (head_of(forms[i + 2]) == name) {
      if (i + 3 == forms.size() || head_of(forms[i + 3]) != "lambda") continue;
      return "let does not bind " + name +
             " inside its own value; a procedure that calls itself is (let " + name +
             " ((name x)...) body...)";
    }
    const auto gives_name = [&](const Cell* row) {
      return row->type == Type::List && head_of(row->value().cell()) == name;
    };
    if (any_cell(forms[i + 1], gives_name))
      return "let binds its names all at once; in let*, each sees those before it";
  }
  return {};
}

// For a list or a label that may have been meant as data.
std::string quote_hint(const Error& error, const std::vector<const Cell*>& forms) {
  const Cell* parent = forms.size() >= 2 ? forms.rbegin()[1] : nullptr;
  const bool may_be_clause =
      parent != nullptr && head_of(parent) == "cond" && has_only_lists(parent);
  const Cell* second = forms.empty() ? nullptr : forms.back()->next;
  if (!error.uncalled.empty() && second != nullptr && second->next != nullptr &&
      head_of(second).size() <= 2 &&
      head_of(second).find_first_not_of("+-*/%<=>") == std::string::npos) {
    return "the operator comes first, as in (" + head_of(second) + " x y)";
  }
  if (!error.uncalled.empty()) {
    return "if this list is data, quote it: '" + error.uncalled +
           (may_be_clause ? "; and cond takes flat pairs, not (test body) clauses" : "");
  }
  if (error.kind != Kind::Name) return {};
  const bool is_called = !forms.empty() && head_of(forms.back()) == error.suspect;
  if (is_called && may_be_clause) return std::string(flat_pairs);
  if (is_called) return "if this list is data, quote it: '" + brief(list(forms.back()));
  return "for the label itself, write '" + clip(error.suspect, 60);
}

// The local names where the label at fault is used as a name; or nothing, if it is only data.
std::optional<std::vector<std::string>> names_beside(const Error& error, const CodeAround& code,
                                                     const Sources& sources) {
  auto names = code.names_beside(error.suspect);
  for (const Place call : error.calls) {
    if (!names && call != nowhere) names = CodeAround(call, sources).names_beside(error.suspect);
  }
  return names;
}

std::string no_binding(const Error& error, bool is_called, const std::vector<std::string>& names) {
  std::string listed;
  for (const std::string& name : names) listed += (listed.empty() ? "" : ", ") + name;
  if (!listed.empty())
    listed = (names.size() == 1 ? "the name in scope is " : "the names in scope are ") +
             clip(listed, 200);
  if (error.kind == Kind::Name) return listed;  // the message has said the rest
  return clip(error.suspect, 60) +
         (is_called ? " is not defined" : " has no binding, so it gave itself") +
         (listed.empty() ? "" : "; " + listed);
}

// Keeps each line that it is given.
struct Hints {
  std::vector<std::string> found;

  bool add(std::string_view hint) {
    for (std::size_t at = 0; at < hint.size(); at += found.back().size() + 1) {
      found.emplace_back(hint.substr(at, hint.find('\n', at) - at));
    }
    return !hint.empty();
  }
};

// For a label that is not what it may seem.
std::string hint_for_label(const Error& error) {
  const std::string& name = error.suspect;
  if (name.find('/') != std::string::npos && name.size() > 1 &&
      name.find_first_not_of("-/0123456789") == std::string::npos)
    return "Sild has no fractions; write a decimal, or divide: (/ 1 2)";
  const bool is_called = error.fault == Fault::NotCallable || error.who == "apply";
  if (!is_called || (!is_library_name(name) && !is_defined_by_program(name))) return {};
  return "this is the label " + name + ", and not what it names; leave the quote out, or use eval";
}

// Says whether the hints now name the cause.
bool explain_unbound(const Error& error, const CodeAround& code, const Sources& sources,
                     Hints& hints) {
  const std::string& name = error.suspect;
  const bool is_mark = name == "#t" || name == "#void" || name == "#eof";
  const bool is_bound = is_library_name(name) || is_defined_by_program(name);
  if (hints.add(hint_for_label(error))) return true;
  if (name.empty() || is_mark || is_bound) return false;
  if (hints.add(let_hint(code.forms, name))) return true;
  const auto locals = names_beside(error, code, sources);
  const bool is_called = error.fault == Fault::NotCallable;
  if (!locals && !is_called) return false;
  const bool is_head = !code.forms.empty() && head_of(code.forms.back()) == name;
  const std::string way = habit(name);
  if (!way.empty() && (is_called || error.kind == Kind::Name)) {
    hints.add(error.kind == Kind::Name ? way : name + " is not defined; " + way);
    if (!is_head && way.starts_with("write (") && way.find(" x") != std::string::npos) {
      hints.add("to pass that as a procedure, put it in a lambda: (lambda (x) ...)");
    }
    return true;
  }
  const std::vector<std::string> names = locals.value_or(std::vector<std::string>());
  if (!is_head || error.kind != Kind::Name) hints.add(no_binding(error, is_called, names));
  if (hints.add(guess(name, names)) || hints.add(guess_global(name, false))) return !is_called;
  const bool is_data = error.kind != Kind::Name && !is_called;
  return way.empty() && !is_data && hints.add(guess_global(name, true)) && is_head && !is_called;
}

std::string about_missing_close(const Error& error) {
  const std::optional<MissingClose> missing = find_missing_close(error);
  if (!missing) return "; nothing shows on which line the ) belongs";
  if (missing->clue.empty()) return {};
  return "; a ) is probably missing on line " + std::to_string(missing->line) + ", since " +
         missing->clue;
}

// A recursion that makes a choice may well have its base case, and be only too long.
std::string_view recursion_hint(const Error& error, const Sources& sources) {
  constexpr std::string_view base_case =
      "does the recursion have a base case, and does each call come nearer to it?";
  if (error.fault != Fault::TooDeep) return base_case;
  const CodeAround code(error.place, sources);
  const bool chooses = std::any_of(code.forms.begin(), code.forms.end(), [](const Cell* form) {
    return head_of(form) == "if" || head_of(form) == "cond";
  });
  return chooses ? "each call waits for the next: if the recursion is just long, make that a tail "
                   "call; if it never ends, look at its base case"
                 : base_case;
}

// What is known to be wrong comes first. Only where nothing is, it is worth guessing.
std::vector<std::string> hints_on_the_spot(const Error& error, const Sources& sources) {
  Hints hints;
  if (error.fault == Fault::UnclosedCode || error.fault == Fault::UnclosedData)
    return {error.hint + about_missing_close(error)};
  const bool was_recurring = error.fault == Fault::TooDeep || error.calls[0] != nowhere;
  if (error.kind == Kind::Limit && !error.excerpt && was_recurring) {
    hints.add(recursion_hint(error, sources));
    if (error.hint == advice_at_limit) return hints.found;  // a runaway is the likelier cause
  }
  if (hints.add(error.hint) || error.excerpt || error.kind == Kind::Limit) return hints.found;
  const CodeAround code(error.place, sources);
  const bool needs_binding = !error.uncalled.empty() || error.kind == Kind::Name;
  const bool has_clauses = std::any_of(code.forms.begin(), code.forms.end(), [&](const Cell* form) {
    return head_of(form) == "cond" && any_cell(form->next, is_clause) &&
           (needs_binding || has_only_lists(form));
  });
  if (has_clauses) hints.add(flat_pairs);
  const bool is_clause_word = has_clauses && (error.suspect == "t" || error.suspect == "else");
  if ((!is_clause_word && explain_unbound(error, code, sources, hints)) || has_clauses)
    return hints.found;
  hints.add(hint_by_rule(error, code.forms.empty() ? nullptr : code.forms.back()));
  hints.add(quote_hint(error, code.forms));
  return hints.found;
}

}  // namespace

std::string hint_for_name(const std::string& word) {
  const std::string known = habit(word);
  return known.empty() ? guess(word, known_names()) : known;
}

std::vector<std::string> hints(const Error& error, const Sources& sources,
                               std::string_view program) {
  std::vector<std::string> found = hints_on_the_spot(error, sources);
  if (error.kind == Kind::Limit) return found;
  std::string passed = program.empty() && !error.excerpt ? sources.text_around(error.place) : "";
  for (const Place call : error.calls) {
    if (program.empty() && call != nowhere) passed += "\n" + sources.text_around(call);
  }
  const std::vector<std::string> first = found;
  for (const Habit& other : habits_in(program.empty() ? passed : program)) {
    const auto says_so = [&](const std::string& hint) { return hint.ends_with(other.way); };
    if (std::any_of(first.begin(), first.end(), says_so) &&
        (other.word.empty() || other.word == error.suspect)) {
      continue;
    }
    found.push_back("also, " + (other.word.empty() ? "" : other.word + " is not defined; ") +
                    other.way);
  }
  return found;
}

}  // namespace sild
