#include "rows/expression.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "library/library.hpp"
#include "runtime/warnings.hpp"

namespace sild {
namespace {

const Cell* form_of(const Cell* x) { return x->type == Type::List ? x->value().cell() : nullptr; }
std::string head_of(const Cell* x) {
  return form_of(x) != nullptr ? brief(form_of(x)->value()) : "";
}

// Each cell of some code, but for what is quoted.
std::vector<const Cell*> cells_of(const Cell* code) {
  std::vector<const Cell*> cells = {code};
  for (std::size_t i = 0; i < cells.size(); ++i) {
    if (cells[i]->next != nullptr) cells.push_back(cells[i]->next);
    if (form_of(cells[i]) != nullptr && head_of(cells[i]) != "quote")
      cells.push_back(form_of(cells[i]));
  }
  return cells;
}

bool is_field(const Cell* x) {
  const std::optional<Column> column =
      x->type == Type::Label ? column_called(x->value().text()) : std::nullopt;
  return column && (column->is_field() || column->kind == Column::Text);
}

bool is_word(const Cell* x) { return x->type == Type::Builtin || x->type == Type::Label; }

const Cell* quoted(const Cell* x) { return head_of(x) == "quote" ? form_of(x)->next : nullptr; }

// A label gives itself if it is quoted, or if nothing can have bound it.
const Cell* as_label(const Cell* x, const std::vector<const Cell*>& cells) {
  if (quoted(x) != nullptr) return is_word(quoted(x)) ? quoted(x) : nullptr;
  if (x->type != Type::Label || !is_word(x) || column_called(x->value().text())) return nullptr;
  if (is_library_name(x->value().text()) || is_defined_by_program(x->value().text()))
    return nullptr;
  for (const Cell* other : cells) {
    if (other != x && is_eq(other->value(), x->value())) return nullptr;
  }
  return x;
}

// The first label among the elements of a quoted list, or among the keys of its rows.
const Cell* label_among(const Cell* x, bool has_rows) {
  for (const Cell* each = quoted(x) != nullptr ? form_of(quoted(x)) : nullptr; each != nullptr;
       each = each->next) {
    const Cell* key = has_rows ? form_of(each) : each;
    if (key != nullptr && is_word(key)) return key;
  }
  return nullptr;
}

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
    const std::string head = head_of(x);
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
  std::erase_if(uses, [](const Cell* x) { return !is_field(x); });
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

std::vector<Owned> set_text_uses_apart(Cell* code, std::vector<Column>& columns) {
  std::vector<Owned> names;
  for (const Cell* use : uses_as_text(code)) {
    Column column = column_called(use->value().text()).value_or(Column{});
    column.place = use->place;
    column.keeps_spelling = true;
    columns.push_back(column);
    const Value name = names.emplace_back(make_private_label(column.name));
    release(use->value());
    const_cast<Cell*>(use)->word =
        retain(name).word;  // the code has just been read, and has not run
  }
  return names;
}

bool may_be_amount(const Cell* code, const Column& column) {
  const auto is_use = [&](const Cell* x) {
    return x->type == Type::Label && x->value().text() == column.name;
  };
  const std::vector<const Cell*> all = cells_of(code);
  const std::vector<const Cell*> as_text = uses_as_text(code);
  return std::count_if(all.begin(), all.end(), is_use) >
         std::count_if(as_text.begin(), as_text.end(), is_use);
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

void warn_of_labels(const Cell* code) {
  const std::vector<const Cell*> cells = cells_of(code);
  for (const Cell* x : cells) {
    if (!has_length(form_of(x), 3) || !warnings.due.is_due(Warning::Label)) continue;
    const std::string head = head_of(x);
    const Cell* field = form_of(x)->next;
    const Cell* other = field->next;
    const bool compares = head == "eq" || head == "equal" || head == "same";
    if (compares && is_field(other)) std::swap(field, other);
    if (!is_field(field) || (!compares && head != "member" && head != "assoc")) continue;
    if (const Cell* label =
            compares ? as_label(other, cells) : label_among(other, head == "assoc")) {
      warnings.raise(Warning::Label, field->place,
                     brief(field->value()) + " is a string or a number, and never the label " +
                         brief(label->value()) + "; write \"" + brief(label->value()) + "\"");
    }
  }
}

bool defines_nothing(const Cell* code) {
  const std::vector<const Cell*> cells = cells_of(code);
  return !a_numeral_is_a_name && std::none_of(cells.begin(), cells.end(), [](const Cell* x) {
    const std::string word = x->type == Type::Label ? brief(x->value(), 1000) : head_of(x);
    return word == "eval" || word == "parse" || word == "quote" || word == "macro" ||
           is_defined_by_program(word);
  });
}

std::optional<std::string> key_of_sums(const Cell* expression) {
  constexpr std::array plain = {"sum", "by",    "list",   "+",    "-",       "*",
                                "/",   "round", "format", "sort", "reverse", "take"};
  std::optional<std::string> key;
  std::ptrdiff_t other_uses = 0;
  for (const Cell* x : cells_of(expression)) {
    const std::string head = head_of(x);
    if (x->type == Type::List && std::find(plain.begin(), plain.end(), head) == plain.end())
      return {};
    if (x->type == Type::Label && column_called(x->value().text()) && x->value().text() != "NR")
      ++other_uses;
    if (x->type != Type::List) continue;
    const Cell* operand = form_of(x)->next;
    std::string its_key;
    if (head == "by" && has_length(operand, 3) && brief(operand->value()) == "sum" &&
        is_field(operand->next) && is_field(operand->next->next)) {
      its_key = operand->next->value().text();
      other_uses -= its_key != operand->next->next->value().text() ? 2 : 0;
    } else if (head == "sum" && has_length(operand, 1) && is_field(operand)) {
      --other_uses;
    } else {
      continue;
    }
    if (key.value_or(its_key) != its_key) return {};
    key = its_key;
  }
  return other_uses == 0 && defines_nothing(expression) ? key : std::nullopt;
}

std::optional<std::vector<const Cell*>> operands_of_row(const Cell* expression, bool is_for_all) {
  const auto last = [](const Cell* cell) {
    while (cell->next != nullptr) cell = cell->next;
    return cell;
  };
  std::string head = head_of(expression);
  while (head == "let" || head == "let*" || head == "begin" || head == "when" || head == "unless")
    head = head_of(expression = last(form_of(expression)));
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
