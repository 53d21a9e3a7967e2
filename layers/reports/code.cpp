#include "reports/code.hpp"

#include <algorithm>

#include "input/reading.hpp"

namespace sild {
namespace {

using Names = std::vector<std::string>;

bool has(const Names& names, const std::string& name) {
  return std::find(names.begin(), names.end(), name) != names.end();
}

void bind(const Cell* name, Names& names) {
  const bool is_name = name->type == Type::Label && head_of(name) != "&";
  if (is_name && !has(names, head_of(name)) && names.size() < 100) names.push_back(head_of(name));
}

struct Search {
  const std::string& label;
  std::size_t target;
  std::optional<Names> found{};
  bool is_done = false;

  // Passes the parameters or bindings of a form that has them, and gives the rest of it.
  const Cell* enter(const Cell* form, Names& names, int depth) {
    const std::string head = head_of(form);
    const bool is_let = head == "let" || head == "let*";
    const Cell* header = form->next;
    if (!is_let && head != "lambda" && head != "macro" && head != "define") return form;
    const Names outer = names;
    if (is_let && header != nullptr && header->type == Type::Label)
      bind(std::exchange(header, header->next), names);
    if (header == nullptr) return nullptr;
    const Cell* row = header->type == Type::List ? header->value().cell() : nullptr;
    if (row != nullptr && head == "define") row = row->next;
    for (; row != nullptr; row = row->next) {
      const Cell* name = row->type == Type::List ? row->value().cell() : row;
      if (name != row) walk(name->next, head == "let" ? outer : names, depth + 1);
      bind(name, names);
    }
    return header->next;
  }

  void walk(const Cell* cell, const Names& names, int depth) {
    for (; cell != nullptr && !is_done && depth < 100; cell = cell->next) {
      if (cell->type == Type::List && head_of(cell->value().cell()) != "quote") {
        Names inner = names;
        const Cell* rest = enter(cell->value().cell(), inner, depth);
        walk(rest, inner, depth + 1);
      } else if (cell->type == Type::Label && cell->value().text() == label && !has(names, label)) {
        found = names;
        is_done = cell->place >= target;
      }
    }
  }
};

}  // namespace

CodeAround::CodeAround(Place place, const Sources& sources) {
  const Excerpt& form = sources.form_around(place);
  if (form.text.size() > last_place / 16) return;
  Input input("", std::string_view(form.text).substr(form.point));
  input.warned = Once<Foreign>::spent();
  try {
    code_ = read_program(input, [](std::size_t at) { return static_cast<Place>(at); });
  } catch (const Error&) {
    return;
  }
  target_ = sources.point_of(place) - form.point;
  for (const Cell* holder = code_.cell(); holder->type == Type::List;) {
    forms.push_back(holder = holder->value().cell());
    if (holder->place == target_) break;
    while (holder->next != nullptr && holder->next->place <= target_) holder = holder->next;
  }
}

std::optional<Names> CodeAround::names_beside(const std::string& label) const {
  Search search{label, target_};
  search.walk(code_.cell(), {}, 0);
  return search.found;
}

}  // namespace sild
