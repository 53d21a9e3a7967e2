#include "library/library.hpp"

#include <algorithm>

#include "library/keys.hpp"
#include "library/prelude.hpp"
#include "numbers/arithmetic.hpp"

namespace sild {
namespace {

constexpr std::array tables = {
    &let_builtins,    &macro_builtins,      &control_builtins, &number_builtins, &value_builtins,
    &text_builtins,   &quasiquote_builtins, &io_builtins,      &group_builtins,  &list_builtins,
    &format_builtins, &table_builtins,      &order_builtins};

constexpr std::array<std::string_view, 10> help_for_kernel = {
    "(quote x) gives x, unevaluated; 'x is short for it",
    "(car xs) gives the first element of a non-empty list",
    "(cdr xs) gives a non-empty list without its first element",
    "(cons x xs) gives the list xs with x before it",
    "(atom x) is #t unless x is a non-empty list",
    "(eq x y) is #t for the same atom, and never for non-empty lists",
    "(cond t1 e1 t2 e2 ... [else]) gives the e after the first true t",
    "(lambda (params...) body...) makes a procedure; (a & rest) gathers operands",
    "(define name x), (define (name params...) body...) bind a global name",
    "(display x...) prints its operands on one line"};

// Only the prelude can use such a name.
bool is_private(std::string_view name) { return name.starts_with('_'); }

const Documented* find_row(std::string_view name) {
  for (const Table* table : tables) {
    for (const Documented& row : *table) {
      if (row.name == name) return &row;
    }
  }
  return nullptr;
}

std::string_view help_of(const Builtin& builtin) {
  if (const Documented* row = find_row(builtin.name)) return row->help;
  for (const std::string_view help : help_for_kernel) {
    if (help.substr(1, help.find(' ') - 1) == builtin.name) return help;
  }
  return builtin.name;
}

Definition* public_definition(std::string_view name) {
  return has_library() && !is_private(name) ? find_definition(name) : nullptr;
}

void define_builtin(const Builtin& builtin) {
  if (is_private(builtin.name)) return;
  define_global(temporary(make_label(builtin.name)), pointing(Type::Builtin, &builtin));
}

// (eq x y)
constexpr Builtin eq{"eq", 2, 2, [](Values x) { return truth(are_same_atom(x[0], x[1])); },
                     nullptr};

}  // namespace

Interpreter::Interpreter(Dialect chosen) {
  const OwnCells uncounted;
  globals_.emplace();
  has_defined = chosen.strict;  // from the start, it is as if the program had names of its own
  has_only_primitives = chosen.kernel;
  global_names.reserve(192);
  for (const Builtin& builtin : builtins.first(chosen.kernel ? primitives : builtins.size()))
    define_builtin(builtin.name == eq.name ? eq : builtin);
  full_eq = &eq;
  if (chosen.kernel) return;
  for (const Table* table : tables) std::for_each(table->begin(), table->end(), define_builtin);
}

Interpreter::~Interpreter() {
  forget_prelude();
  forget_own_cells();
  has_only_primitives = false;
}

const Builtin* find_builtin(std::string_view name) {
  for (const Builtin& builtin : builtins) {
    if (builtin.name == name) return &builtin;
  }
  return find_row(name);
}

bool takes_last_operand(const Builtin& builtin) {
  const Documented* row = find_row(builtin.name);
  return row != nullptr && row->takes_last;
}

bool has_library() { return !has_only_primitives; }

Value global_of(Value label) {
  if (label.label()->global.type == Type::Unbound) {
    if (Definition* definition = public_definition(label.text()))
      define_global(label, value_of(*definition));
  }
  return label.label()->global;
}

bool is_library_name(std::string_view name) {
  return has_library() && !is_private(name) &&
         (find_builtin(name) != nullptr || find_definition(name) != nullptr);
}

bool is_defined_by_program(std::string_view name) {
  const Label* label = find_label(name);
  if (label == nullptr || label->global.type == Type::Unbound) return false;
  if (label->global.type == Type::Builtin) return label->global.builtin()->name != name;
  const Definition* definition = public_definition(name);
  return definition == nullptr || !is_eq(definition->value, label->global);
}

Arity arity_of_name(std::string_view name) {
  const Value op = global_of(temporary(make_label(name)));
  if (op.type == Type::Builtin) return {op.builtin()->least, op.builtin()->most};
  Arity arity;
  if (!is_operator(op)) return arity;
  for (const Cell* x = parameters_of(op); x != nullptr; x = x->next, ++arity.least) {
    if (is_ampersand(x->value())) return arity;
  }
  return {arity.least, arity.least};
}

std::vector<std::string_view> library_names() {
  std::vector<std::string_view> names;
  for (const Builtin& builtin : builtins.first(has_library() ? builtins.size() : primitives))
    names.push_back(builtin.name);
  if (!has_library()) return names;
  for (const Table* table : tables) {
    for (const Builtin& builtin : *table) names.push_back(builtin.name);
  }
  for (const Definition& definition : definitions()) names.push_back(definition.name);
  std::erase_if(names, is_private);
  return names;
}

std::vector<std::string_view> latest_names(std::size_t most) {
  std::vector<std::string_view> names;
  for (const Owned& name : std::span(global_names).last(std::min(most, global_names.size()))) {
    const bool can_be_spelt = name.type == Type::Label && find_label(name.text()) == name.label();
    if (can_be_spelt && is_defined_by_program(name.text())) names.push_back(name.text());
  }
  return names;
}

std::vector<std::string_view> known_names() {
  std::vector<std::string_view> names = latest_names(SIZE_MAX);
  for (const std::string_view name : library_names()) names.push_back(name);
  std::sort(names.begin(), names.end());
  names.erase(std::unique(names.begin(), names.end()), names.end());
  return names;
}

std::string library_help(std::string_view name) {
  const OwnCells uncounted;
  const Value value = global_of(temporary(make_label(name)));
  if (value.type == Type::Builtin) return std::string(help_of(*value.builtin()));
  if (value.type == Type::Unbound) return {};
  if (value.type != Type::Procedure || is_defined_by_program(name))
    return std::string(name) + " is " + brief(value, 400);
  return paragraph_of(*find_definition(name));
}

void bind_prelude() {
  const OwnCells uncounted;
  for (const Definition& definition : definitions())
    global_of(temporary(make_label(definition.name)));
}

}  // namespace sild
