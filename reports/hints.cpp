#include "reports/hints.hpp"

#include <algorithm>

#include "library/library.hpp"
#include "library/reading.hpp"

namespace sild {
namespace {

constexpr std::string_view habits =
#include "reports/habits.txt.inc"
    ;

// The first row whose words are in a message gives its hint.
constexpr auto by_message = std::to_array<std::array<std::string_view, 2>>({
    {"= expected a number",
     "(eq x y) compares labels and strings, and (number s) reads a string as a number"},
    {"a number, got \"", "(number s) gives the number that a string spells, or ()"},
    {"an integer, got \"", "(number s) gives the number that a string spells, or ()"},
    {"cons expected a list", "Sild has no dotted pairs; (list a b) makes a list of two"},
    {"parameters must be a list", "write (x) for one parameter, or (& xs) to gather every operand"},
    {"define is not allowed",
     "use let for a local name, and a named let, (let loop ((name x)...) body...), for a local "
     "procedure that calls itself"},
});

constexpr std::string_view flat_pairs =
    "cond takes flat pairs, (cond test1 x1 test2 x2 default), not (test body) clauses";

std::string lower_case(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return lower;
}

std::string habit(const std::string& word) {
  if (!has_library()) return {};
  for (std::string_view rest = habits.substr(habits.find('\n') + 1); !rest.empty();) {
    const std::string_view row = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(row.size() + 1);
    const std::size_t gap = row.find("  ");
    if ((" " + std::string(row.substr(0, gap + 1))).find(" " + word + " ") != std::string::npos) {
      return std::string(row.substr(row.find_first_not_of(' ', gap)));
    }
  }
  if (word.size() < 5 || word.size() > 8 || word[0] != 'c' || !word.ends_with('r') ||
      word.find_first_not_of("ad", 1) != word.size() - 1) {
    return word != lower_case(word) ? habit(lower_case(word)) : "";
  }
  std::string steps = "write ";
  for (const char letter : word.substr(1, word.size() - 2)) steps += {'(', 'c', letter, 'r', ' '};
  return steps + "xs" + std::string(word.size() - 2, ')');
}

// Whether one letter that is added, dropped, changed or swapped with the next makes `a` into `b`.
bool one_slip_apart(std::string_view a, std::string_view b) {
  for (; !a.empty() && b.starts_with(a.front()); a.remove_prefix(1)) b.remove_prefix(1);
  for (; !a.empty() && b.ends_with(a.back()); a.remove_suffix(1)) b.remove_suffix(1);
  return (a.size() <= 1 && b.size() <= 1) ||
         (a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0]);
}

std::string guess(const std::string& word, const std::vector<const Cell*>& forms = {}) {
  std::vector<std::string_view> names = known_names();
  for (std::vector<const Cell*> rests = forms; !rests.empty();) {
    const Cell* cell = rests.back();
    rests.pop_back();
    if (cell->next != nullptr) rests.push_back(cell->next);
    if (cell->type == Type::List) rests.push_back(cell->value().cell());
    const Label* label = cell->type == Type::Label ? cell->value().label() : nullptr;
    if (label != nullptr && label->number != no_name && label->text != word)
      names.push_back(label->text);
  }
  const std::string wanted = lower_case(word);
  std::pair<int, std::string_view> best{2, ""};
  for (const std::string_view name : names) {
    if (lower_case(name) == wanted) best = std::min(best, {0, name});
    if (wanted.size() >= 3 && one_slip_apart(wanted, lower_case(name)))
      best = std::min(best, {1, name});
  }
  const std::string near = clip(best.second, 60);
  if (near.empty()) return {};
  // A question mark after either name would look like a part of it.
  if (word.ends_with('?') || near.ends_with('?'))
    return "there is a name " + near + " (spelt just so)";
  return "did you mean " + near + "?";
}

// The lists around an error, outermost first. The code may be freed, so its text is read again.
std::vector<const Cell*> forms_around(Place place, const Sources& sources, Owned& code) try {
  const Excerpt& form = sources.form_around(place);
  if (form.text.size() > last_mark / 16) return {};
  Input input("", std::string_view(form.text).substr(form.point));
  input.warned = ~0U;
  code = read_program(input, [](std::size_t at) { return static_cast<Place>(at); });
  const std::size_t target = sources.point_of(place) - form.point;
  std::vector<const Cell*> forms;
  for (const Cell* holder = code.cell(); holder->type == Type::List;) {
    forms.push_back(holder = holder->value().cell());
    if (holder->place() == target) break;
    while (holder->next != nullptr && holder->next->place() <= target) holder = holder->next;
  }
  return forms;
} catch (const Error&) {
  return {};
}

std::string head_of(const Cell* form) { return brief(form->value()); }

// Whether an operand can only have been meant as Scheme's (test body).
bool is_clause(const Cell* operand) {
  if (operand->type != Type::List) return false;
  const Cell* test = operand->value().cell();
  if (test->type == Type::List) return head_of(test->value().cell()) != "lambda";
  return test->type == Type::Nil || head_of(test) == "else" || head_of(test) == "t" ||
         head_of(test) == "#t";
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

std::string message_hint(const Error& error) {
  for (const auto& [words, hint] : by_message) {
    if (has_library() && error.message.find(words) != std::string::npos) return std::string(hint);
  }
  return {};
}

// For a list or a label that may have been meant as data.
std::string quote_hint(const Error& error, const std::vector<const Cell*>& forms) {
  const Cell* parent = forms.size() >= 2 ? forms.rbegin()[1] : nullptr;
  const bool may_be_clause =
      parent != nullptr && head_of(parent) == "cond" && has_only_lists(parent);
  if (!error.uncalled.empty()) {
    return "if this list is data, quote it: '" + error.uncalled +
           (may_be_clause ? "; and cond takes flat pairs, not (test body) clauses" : "");
  }
  if (error.kind != Kind::Name) return {};
  const bool is_called = !forms.empty() && head_of(forms.back()) == error.suspect;
  if (is_called) return std::string(may_be_clause ? flat_pairs : "");
  return "for the label itself, write '" + clip(error.suspect, 60);
}

}  // namespace

std::string hint_for_name(const std::string& word) {
  const std::string known = habit(word);
  return known.empty() ? guess(word) : known;
}

std::vector<std::string> hints(const Error& error, const Sources& sources) {
  std::vector<std::string> found;
  const auto add = [&](std::string_view hint) {
    if (!hint.empty()) found.emplace_back(hint);
    return !hint.empty();
  };
  if (add(error.hint) || error.excerpt || error.kind == Kind::Limit) return found;
  Owned code;
  const std::vector<const Cell*> forms = forms_around(error.place, sources, code);
  const bool needs_binding = !error.uncalled.empty() || error.kind == Kind::Name;
  const bool has_clauses = std::any_of(forms.begin(), forms.end(), [&](const Cell* form) {
    return head_of(form) == "cond" && any_cell(form->next, is_clause) &&
           (needs_binding || has_only_lists(form));
  });
  const std::string& name = error.suspect;
  const bool is_unbound = !name.empty() && !is_defined(name) && !(has_clauses && name == "t");

  // What is known to be wrong comes first. Only where nothing is, it is worth guessing.
  if (has_clauses) add(flat_pairs);
  if (is_unbound && !add(let_hint(forms, name)) && needs_binding) add(habit(name));
  if (!found.empty()) return found;
  if (!(is_unbound && habit(name).empty() &&
        add(guess(name, {forms.begin(), forms.begin() + (forms.empty() ? 0 : 1)}))))
    add(message_hint(error));
  add(quote_hint(error, forms));
  return found;
}

}  // namespace sild
