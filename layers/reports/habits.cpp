#include "reports/habits.hpp"

#include <algorithm>
#include <set>

#include "input/reading.hpp"
#include "library/library.hpp"
#include "reports/code.hpp"
#include "runtime/letters.hpp"

namespace sild {
namespace {

constexpr std::string_view table =
#include "layers/reports/habits.txt.inc"
    ;

using Names = std::vector<std::string>;

bool is_any(const std::string& word, std::initializer_list<std::string_view> words) {
  return std::find(words.begin(), words.end(), word) != words.end();
}

const Cell* elements(const Cell* cell) {
  return cell != nullptr && cell->type == Type::List ? cell->value().cell() : nullptr;
}

// All that can be read of a text that may be broken. Lists that it leaves open are closed.
Value read_forms(std::string_view program) {
  Input input("", std::string(program) + "\n" + std::string(20, ')'));
  input.warned = Once<Foreign>::spent();
  ListBuilder forms;
  for (int faults = 0; faults < 50 && input.has();) {
    try {
      const Owned form = read_data(input);
      if (is_true(form)) forms.add(retain(form.cell()->value()));
    } catch (const Error& error) {
      if (error.kind != Kind::Syntax) break;
      ++faults;
      if (input.offset() == 0 && input.has()) input.skip();
    }
  }
  return forms.take();
}

class Survey {
 public:
  explicit Survey(const Cell* forms) {
    find_definitions(forms, 0);
    for (; forms != nullptr; forms = forms->next) visit(forms, {}, 0);
  }

  std::vector<Habit> found;

 private:
  static constexpr int deepest = 100;

  void find_definitions(const Cell* cell, int depth) {
    for (; cell != nullptr && depth < deepest; cell = cell->next) {
      const Cell* form = elements(cell);
      if (form == nullptr || form->next == nullptr) continue;
      if (head_of(form).starts_with("def")) {
        const Cell* header = elements(form->next);
        const std::string name = head_of(header != nullptr ? header : form->next);
        const Cell* value = elements(form->next->next);
        defined_.insert(name);
        if (is_any(head_of(form), {"define-syntax", "define-macro", "defmacro"}) ||
            (header == nullptr && value != nullptr && head_of(value) == "macro")) {
          macros_.insert(name);
        }
      }
      find_definitions(form, depth + 1);
    }
  }

  void add(const std::string& word, std::string_view way) {
    if (!way.empty() && seen_.insert(word + std::string(way)).second)
      found.push_back({word, std::string(way)});
  }

  void use(const Cell* name, const Names& locals) {
    const std::string word = head_of(name);
    if (name->type == Type::Label && !defined_.contains(word) && !is_defined_by_program(word) &&
        !is_library_name(word) && std::find(locals.begin(), locals.end(), word) == locals.end() &&
        seen_.insert(word).second) {
      add(word, habit(word));
    }
  }

  bool is_macro(const std::string& word) const {
    const Label* label = find_label(word);
    return macros_.contains(word) || (label != nullptr && label->global.type == Type::Macro);
  }

  // Notes the names that a form binds, and gives its body.
  const Cell* bind(const Cell* form, Names& locals, int depth) {
    const std::string head = head_of(form);
    const Cell* header = form->next;
    if (header == nullptr) return nullptr;
    const bool has_rows = is_any(head, {"let", "let*", "letrec", "letrec*", "do"});
    if (header->type == Type::Label && header->next != nullptr && (has_rows || head == "defun"))
      locals.push_back(head_of(std::exchange(header, header->next)));
    for (const Cell* row = elements(header); row != nullptr && locals.size() < 200;
         row = row->next) {
      locals.push_back(head_of(elements(row) != nullptr ? elements(row) : row));
      if (locals.back() == ".") add("", instead_of_dot);
    }
    for (const Cell* row = elements(header); row != nullptr && has_rows; row = row->next) {
      if (elements(row) != nullptr) visit_all(elements(row)->next, locals, depth);
    }
    return header->next;
  }

  void visit_all(const Cell* cell, const Names& locals, int depth) {
    for (; cell != nullptr; cell = cell->next) visit(cell, locals, depth + 1);
  }

  void visit_cond(const Cell* operand, const Names& locals, int depth) {
    bool has_clauses = false;
    for (const Cell* each = operand; each != nullptr; each = each->next)
      has_clauses = has_clauses || is_clause(each);
    if (!has_clauses) return visit_all(operand, locals, depth);
    add("", flat_pairs);
    for (; operand != nullptr; operand = operand->next) visit_all(elements(operand), locals, depth);
  }

  // A label that is not called may be data, unless it is handed over as a function.
  void visit(const Cell* cell, Names locals, int depth) {
    const Cell* form = elements(cell);
    if (form == nullptr && head_of(cell) == "#true") use(cell, locals);
    if (form == nullptr || depth >= deepest) return;
    const std::string head = head_of(form);
    if (head == "quote" || head == "quasiquote" || is_macro(head)) return;
    use(form, locals);
    if (is_any(head, {"define-syntax", "define-record-type", "define-struct", "case"})) return;
    if (head == "cond") return visit_cond(form->next, locals, depth);
    if (head == "define" && !locals.empty()) add("", inner_define);
    if (form->next != nullptr && is_any(head, {"map", "filter", "for-each", "any", "every", "fold",
                                               "sort", "apply", "group", "by"}))
      use(form->next, locals);
    const bool binds = is_any(
        head, {"lambda", "macro", "define", "defun", "let", "let*", "letrec", "letrec*", "do"});
    const Cell* body = binds ? bind(form, locals, depth) : form;
    for (const Cell* each = body; each != nullptr; each = each->next) {
      if (each->type == Type::Label && each->value().text().ends_with('?')) use(each, locals);
    }
    visit_all(body, locals, depth);
  }

  std::set<std::string> defined_;
  std::set<std::string> macros_;
  std::set<std::string> seen_;
};

}  // namespace

std::string habit(const std::string& word) {
  if (!has_library()) return {};
  for (std::string_view rest = table.substr(table.find('\n') + 1); !rest.empty();) {
    const std::string_view row = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(row.size() + 1);
    const std::size_t gap = row.find("  ");
    if ((" " + std::string(row.substr(0, gap + 1))).find(" " + word + " ") != std::string::npos) {
      return std::string(row.substr(row.find_first_not_of(' ', gap)));
    }
  }
  if (word.size() < 5 || word.size() > 8 || word[0] != 'c' || !word.ends_with('r') ||
      word.find_first_not_of("ad", 1) != word.size() - 1) {
    return word != in_small_letters(word) ? habit(in_small_letters(word)) : "";
  }
  std::string steps = "write ";
  for (const char letter : word.substr(1, word.size() - 2)) steps += {'(', 'c', letter, 'r', ' '};
  return steps + "xs" + std::string(word.size() - 2, ')');
}

bool is_clause(const Cell* operand) {
  const Cell* test = elements(operand);
  if (test == nullptr) return false;
  if (test->type == Type::List) return head_of(elements(test)) != "lambda";
  return test->type == Type::Nil || is_any(head_of(test), {"else", "t", "#t"});
}

std::vector<Habit> habits_in(std::string_view program) try {
  if (!has_library()) return {};
  const Owned forms = read_forms(program);
  return Survey(forms.cell()).found;
} catch (const Error&) {
  return {};  // a limit has left no room to look
}

}  // namespace sild
