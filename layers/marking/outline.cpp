#include "marking/outline.hpp"

#include <algorithm>

#include "library/core.hpp"
#include "reports/code.hpp"
#include "runtime/letters.hpp"

namespace sild {
namespace {

enum class Use { Code, Quoted, Template };

struct Part {
  Cell* cell;
  Use use = Use::Code;
  bool is_built = false;  // it is inside a macro or an eval
};

// The word that a list starts with, if the value is such a list.
std::string operator_of(Value x) {
  return x.type == Type::List && x.cell()->type != Type::List ? head_of(x.cell()) : "";
}

Use use_inside(const std::string& head, Use outer) {
  if (outer == Use::Template && (head == "unquote" || head == "unquote-splicing")) return Use::Code;
  if (outer != Use::Code) return outer;
  return head == "quote" ? Use::Quoted : head == "quasiquote" ? Use::Template : Use::Code;
}

void each_part(Cell* form, const std::function<void(const Part&)>& visit) {
  for (std::vector<Part> work = {{form}}; !work.empty();) {
    const Part part = work.back();
    work.pop_back();
    visit(part);
    if (part.cell->type != Type::List) continue;
    const std::string head = operator_of(part.cell->value());
    const bool builds = part.use == Use::Code && (head == "macro" || head == "eval");
    for (Cell* each = part.cell->value().cell(); each != nullptr; each = each->next)
      work.push_back({each, use_inside(head, part.use), part.is_built || builds});
  }
}

std::string name_defined_by(Value x) {
  if (operator_of(x) != "define" || x.cell()->next == nullptr) return "";
  const Value name = x.cell()->next->value();
  return brief(name.type == Type::List ? name.cell()->value() : name, SIZE_MAX / 2);
}

bool defines_procedure(const Cell* form) {
  if (form->next->type == Type::List) return true;
  const std::string maker = has_length(form, 3) ? operator_of(form->next->next->value()) : "";
  return maker == "lambda" || maker == "macro";
}

// 'todo, TODO, or a message such as "todo: write this".
bool says_todo(Value x) {
  if (x.type == Type::Label) return in_small_letters(x.text()) == "todo";
  return x.type == Type::String && in_small_letters(x.text().substr(0, 4)) == "todo";
}

// Adds the local names of a procedure or a let.
void add_locals(Value x, Names& locals) {
  const std::string head = operator_of(x);
  const bool is_let = head == "let" || head == "let*";
  if (!is_let && head != "define" && head != "lambda" && head != "macro") return;
  const Cell* names = x.cell()->next;
  if (is_let && names != nullptr && names->type == Type::Label)
    locals.emplace(std::exchange(names, names->next)->value().text());
  if (names == nullptr || names->type != Type::List) return;
  for (const Cell* each = names->value().cell(); each != nullptr; each = each->next) {
    const Value name = each->type == Type::List ? each->value().cell()->value() : each->value();
    if (name.type == Type::Label) locals.emplace(name.text());
  }
}

}  // namespace

bool has_any(const Names& names, const Names& wanted) {
  return std::any_of(wanted.begin(), wanted.end(),
                     [&](const std::string& name) { return names.contains(name); });
}

Outline::Outline(Cell* form)
    : name(name_defined_by(form->value())),
      is_procedure(!name.empty() && defines_procedure(form->value().cell())),
      is_check(is_marked(form->value(), "check")),
      checks(checks_in(form).size()) {
  print(form->value(), [this](std::string_view piece) { text += piece; });
  Names locals;
  each_part(form, [&](const Part& part) {
    const Value x = part.cell->value();
    holds_todo = holds_todo || (says_todo(x) && x.text() != name);
    quotes_check = quotes_check || (part.use != Use::Code && is_marked(x, "check"));
    if (part.use != Use::Code) return;
    add_locals(x, locals);
    if (std::string inner = name_defined_by(x); !inner.empty()) defined.insert(std::move(inner));
  });
  each_name(form, [&](const Cell* cell) {
    if (cell->type == Type::Label) used.emplace(cell->value().text());
  });
  std::erase_if(used, [&](const std::string& each) { return locals.contains(each); });
}

std::vector<const Cell*> checks_in(Cell* form) {
  std::vector<const Cell*> checks;
  each_part(form, [&](const Part& part) {
    const Value x = part.cell->value();
    if (part.use == Use::Code && is_marked(x, "check") &&
        (part.cell == form || has_length(x.cell(), 3)))
      checks.push_back(x.cell());
  });
  return checks;
}

void each_name(Cell* form, const std::function<void(Cell* cell)>& visit) {
  each_part(form, [&](const Part& part) {
    const Value x = part.cell->value();
    if ((x.type == Type::Label || is_number(x)) && (part.use == Use::Code || part.is_built))
      visit(part.cell);
  });
}

}  // namespace sild
