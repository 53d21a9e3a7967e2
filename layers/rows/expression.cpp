#include "rows/expression.hpp"

#include <algorithm>
#include <unordered_map>

#include "library/library.hpp"

namespace sild {

std::string operator_in(const Cell* x) {
  return form_of(x) != nullptr ? brief(form_of(x)->value()) : "";
}

std::vector<const Cell*> cells_of(const Cell* code) {
  std::vector<const Cell*> cells = {code};
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i]->next != nullptr) cells.push_back(cells[i]->next);
    if (form_of(cells[i]) != nullptr && operator_in(cells[i]) != "quote")
      cells.push_back(form_of(cells[i]));
  }
  return cells;
}

namespace {

bool names_field(const Cell* x) {
  const std::optional<Column> column =
      x->type == Type::Label ? column_called(x->value().text()) : std::nullopt;
  return column && (column->is_field() || column->kind == Column::Text);
}

const Cell* quoted(const Cell* x) { return operator_in(x) == "quote" ? form_of(x)->next : nullptr; }

// A string, or a quoted list with one among its elements or their keys.
bool has_string(const Cell* x) {
  for (const Cell* each = quoted(x) != nullptr ? form_of(quoted(x)) : nullptr; each != nullptr;
       each = each->next) {
    if ((form_of(each) != nullptr ? form_of(each) : each)->type == Type::String) return true;
  }
  return x->type == Type::String;
}

// Each use of a field as a key, or in a comparison with a string.
std::vector<const Cell*> uses_as_text(const Cell* code) {
  constexpr std::array lookups = {"get", "with", "without", "unique"};
  constexpr std::array comparisons = {"=",  "eq", "equal",  "same",  "<",     ">",
                                      "<=", ">=", "member", "assoc", "search"};
  std::vector<const Cell*> uses;
  for (const Cell* x : cells_of(code)) {
    if (!has_length(form_of(x), 2, any_number)) continue;
    const std::string head = operator_in(x);
    const Cell* first = form_of(x)->next;
    const Cell* second = first->next;
    if (is_defined_by_program(head)) continue;
    if (std::find(lookups.begin(), lookups.end(), head) != lookups.end()) uses.push_back(first);
    if (second == nullptr) continue;
    // In (by sum $2), the keys are the values too.
    if (head == "by" && (second->next != nullptr || brief(first->value()) == "length"))
      uses.push_back(second);
    if (std::find(comparisons.begin(), comparisons.end(), head) == comparisons.end()) continue;
    if (has_string(second)) uses.push_back(first);
    if (has_string(first)) uses.push_back(second);
  }
  std::erase_if(uses, [](const Cell* x) { return !names_field(x); });
  return uses;
}

// The forms that lie around a place, the innermost first.
std::vector<const Cell*> forms_around(const Cell* code, Place place) {
  std::vector<const Cell*> around;
  for (const Cell* x = code; x != nullptr;) {
    around.insert(around.begin(), x);
    const Cell* inner = nullptr;
    for (const Cell* each = form_of(x); each != nullptr && form_of(x)->place != place;
         each = each->next) {
      if (form_of(each) != nullptr && form_of(each)->place <= place) inner = each;
    }
    x = inner;
  }
  return around;
}

}  // namespace

Texts texts_in(const Cell* code) {
  Texts found = Texts::None;
  for (const Cell* x : cells_of(code)) {
    const std::string_view text = is_text(x->value()) ? x->value().text() : "";
    if (x->type == Type::String && text.find('"') != std::string_view::npos) return Texts::Quotes;
    if (x->type == Type::String || quoted(x) != nullptr || is_defined_by_program(text))
      found = Texts::Plain;
  }
  return found;
}

std::unordered_set<std::string_view> possible_amounts(const Cell* code) {
  const std::vector<const Cell*> as_text = uses_as_text(code);
  const std::unordered_set<const Cell*> keys(as_text.begin(), as_text.end());
  std::unordered_set<std::string_view> names;
  for (const Cell* x : cells_of(code)) {
    if (x->type == Type::Label && !keys.contains(x)) names.insert(x->value().text());
  }
  return names;
}

std::vector<std::size_t> suspects(const Cell* code, const std::vector<Column>& columns,
                                  Place place) {
  const std::vector<const Cell*> as_text = uses_as_text(code);
  const std::unordered_set<const Cell*> keys(as_text.begin(), as_text.end());
  std::unordered_multimap<std::string_view, std::size_t> left;
  for (std::size_t i = 0; i < columns.size(); ++i) left.emplace(columns[i].name, i);
  std::vector<std::size_t> found;
  const auto add = [&](std::string_view name) {
    while (const auto column = left.extract(name)) found.push_back(column.mapped());
  };
  for (const Cell* form : forms_around(code, place)) {
    for (const Cell* x : cells_of(form_of(form) != nullptr ? form_of(form) : form)) {
      if (x->type == Type::Label && !keys.contains(x)) add(x->value().text());
    }
  }
  for (const Column& column : columns) add(column.name);
  return found;
}

std::optional<std::vector<const Cell*>> operands_of_row(const Cell* expression, bool is_for_all) {
  const auto last = [](const Cell* cell) {
    while (cell->next != nullptr) cell = cell->next;
    return cell;
  };
  std::string head = operator_in(expression);
  while (head == "let" || head == "let*" || head == "begin" || head == "when" || head == "unless")
    head = operator_in(expression = last(form_of(expression)));
  const Cell* form = form_of(expression);
  if (is_for_all && head == "by" && has_length(form, 4)) return {{form->next->next, last(form)}};
  if (is_for_all && head == "list")
    return has_length(form, 2) ? operands_of_row(form->next, false) : std::nullopt;
  if (form == nullptr) return {{expression}};
  if (head != "list") return {};
  std::vector<const Cell*> operands;
  for (const Cell* operand = form->next; operand != nullptr; operand = operand->next)
    operands.push_back(operand);
  return operands;
}

std::optional<Slip> find_computed_field(std::string_view text) {
  bool is_in_string = false;
  for (std::size_t at = 0; at + 1 < text.size(); ++at) {
    is_in_string = is_in_string != (text[at] == '"');
    if (is_in_string && text[at] == '\\') ++at;
    const bool is_sign =
        !is_in_string && text[at] == '$' && (at == 0 || text[at - 1] == '(' || text[at - 1] <= ' ');
    if (is_sign && text[at + 1] == '(')
      return Slip{at, "$ is the list of fields, so field number n is (nth (- n 1) $)"};
    if (is_sign && text[at + 1] == '"')
      return Slip{at, "a column's name has no quotes; write " +
                          name_for(text.substr(at + 2, text.find('"', at + 2) - at - 2))};
  }
  return {};
}

}  // namespace sild
