#include "library/library.hpp"

#include <algorithm>

#include "library/entries.hpp"
#include "library/operators.hpp"
#include "library/prelude.hpp"
#include "numbers/arithmetic.hpp"

namespace sild {
namespace {

// These names are bound from the start. No other may ever be: a label with no binding gives itself,
// so programs use such names as data. The rest of the library is reached by calling a label.
constexpr std::string_view bound_names =
    " define lambda display macro let if when unless and or begin eval apply + - * / % = < > <= >="
    " not null caar cadr cdar cddr caddr type-of same explode implode read-line error exit"
    " true false nil #f list reverse fold length append map filter for-each equal member assoc"
    " nth range sort read read-all ";

void add_builtins(Table table) {
  for (const Builtin& builtin : table) {
    entries.push_back({builtin.name, pointing(Type::Builtin, &builtin)});
  }
}

void define_builtin(const Builtin& builtin) {
  define_global(Owned(make_label(builtin.name)), pointing(Type::Builtin, &builtin));
}

}  // namespace

Interpreter::Interpreter(Dialect chosen) {
  const OwnCells uncounted;
  globals_.emplace();
  refuses_unbound = chosen.strict;
  clear_entries();
  has_only_primitives = chosen.kernel;
  for (const Builtin& primitive : builtins.first(primitives)) define_builtin(primitive);
  if (chosen.kernel) return;
  entries.reserve(192);
  for (const Table table :
       {builtins, let_builtins, macro_builtins, control_builtins, number_builtins, value_builtins,
        text_builtins, quasiquote_builtins, io_builtins, group_builtins, list_builtins,
        format_builtins, table_builtins}) {
    add_builtins(table);
  }
  index_prelude();
  sort_entries();
  for (std::size_t at = 1, end = 0; at < bound_names.size(); at = end + 1) {
    const std::string_view name = bound_names.substr(at, (end = bound_names.find(' ', at)) - at);
    Entry& entry = *find_entry(name);
    entry.bound = true;
    if (entry.definition.empty()) define_builtin(*entry.value.builtin());
  }
}

Interpreter::~Interpreter() {
  forget_prelude();
  forget_own_cells();
  has_only_primitives = false;
}

const Builtin& primitive(std::string_view name) {
  return *std::find_if(builtins.begin(), builtins.end(),
                       [&](const Builtin& row) { return row.name == name; });
}

bool has_library() { return !has_only_primitives; }

bool is_library_name(std::string_view name) { return find_entry(name) != nullptr; }

bool is_defined_by_program(std::string_view name) {
  const Label* label = find_label(name);
  if (label == nullptr || label->global.type == Type::Unbound) return false;
  const Entry* entry = find_entry(name);
  return entry == nullptr || !is_eq(entry->value, label->global);
}

Arity arity_of_name(std::string_view name) {
  const Label* label = find_label(name);
  Value op = label != nullptr ? label->global : Value{Type::Unbound, 0};
  if (Entry* entry = find_entry(name); entry != nullptr && !is_operator(op)) op = value_of(*entry);
  if (op.type == Type::Builtin) return {op.builtin()->least, op.builtin()->most};
  Arity arity;
  if (!is_operator(op)) return arity;
  for (const Cell* x = code_of(op)->value().cell(); x != nullptr; x = x->next, ++arity.least) {
    if (x->value().text() == "&") return arity;
  }
  return {arity.least, arity.least};
}

std::vector<std::string_view> known_names() {
  std::vector<std::string_view> names;
  for (const Owned& name : global_names) {
    const bool can_be_spelt = name.type == Type::Label && find_label(name.text()) == name.label();
    if (can_be_spelt && find_entry(name.text()) == nullptr) names.emplace_back(name.text());
  }
  for (const Entry& entry : entries) {
    if (find_entry(entry.name) != nullptr) names.push_back(entry.name);
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::string library_help(std::string_view name) {
  const OwnCells uncounted;
  const Owned label = make_label(name);
  Value value = label.label()->global;
  Entry* entry = find_entry(name);
  if (value.type == Type::Unbound && entry != nullptr) value = value_of(*entry);
  if (value.type == Type::Builtin) return std::string(value.builtin()->help);
  if (value.type == Type::Unbound) return {};
  if (entry == nullptr || value.type != Type::Procedure || !is_eq(value, entry->value)) {
    return std::string(name) + " is " + brief(value, 400);
  }
  return paragraph_of(*entry);
}

void read_bound_prelude() {
  const OwnCells uncounted;
  for (Entry& entry : entries) {
    if (!entry.bound) continue;
    const Owned label = make_label(entry.name);
    if (label.label()->global.type == Type::Unbound) define_global(label, value_of(entry));
  }
}

}  // namespace sild
