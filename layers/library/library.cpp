#include "library/library.hpp"

#include <algorithm>
#include <unordered_map>

#include "input/reading.hpp"
#include "numbers/arithmetic.hpp"
#include "numbers/decimal.hpp"
#include "runtime/frames.hpp"

namespace sild {

namespace {

// The Makefile wraps prelude.sld in a raw string literal.
constexpr std::string_view prelude =
#include "layers/library/prelude.sld.inc"
    ;

// These names are bound from the start. No other may ever be: a label with no binding gives itself,
// so programs use such names as data. The rest of the library is reached by calling a label.
constexpr std::string_view bound_names =
    " define lambda display macro let if when unless and or begin eval apply + - * / % = < > <= >="
    " not null caar cadr cdar cddr caddr type-of same explode implode read-line error exit"
    " true false nil #f list reverse fold length append map filter for-each equal member assoc"
    " nth range sort read read-all ";

struct Entry {
  std::string_view name;
  Value value{Type::Unbound, 0};  // borrowed; for the prelude, Unbound until it is first used
  std::string_view definition{};  // in the prelude
  bool bound = false;
};

Dialect dialect;
// In the order of `comes_before`. A hash table would take a tenth of a one-liner's time to build.
std::vector<Entry> entries;
// The prelude's code has labels of its own, which no program can spell. So no definition in a
// program changes it, and a lookup pays nothing for that.
std::unordered_map<std::string, Owned> own_labels;

bool comes_before(const Entry& a, const Entry& b) {
  if (a.name.size() != b.name.size()) return a.name.size() < b.name.size();
  return std::lexicographical_compare(a.name.begin(), a.name.end(), b.name.begin(), b.name.end());
}

Entry* find_any(std::string_view name) {
  const auto entry = std::lower_bound(entries.begin(), entries.end(), Entry{name}, comes_before);
  return entry != entries.end() && entry->name == name ? &*entry : nullptr;
}

Entry* find(std::string_view name) { return name.starts_with('_') ? nullptr : find_any(name); }

// The same, for a label that a program may use a million times.
std::array<Entry*, 61> recent{};

Entry* find(const Label& label) {
  Entry*& known = recent[reinterpret_cast<std::uintptr_t>(&label) % recent.size()];
  if (known != nullptr && known->name == label.text) return known;
  const bool may_be_name = label.text[0] < '0' || label.text[0] > '9';
  Entry* entry = may_be_name ? find(label.text) : nullptr;
  return entry != nullptr ? known = entry : nullptr;
}

// The prelude is read in the middle of a run, so it evaluates nothing: a constant is a literal.
Value constant(const Cell* literal) {
  const bool is_quoted = literal->type == Type::List;
  return retain(is_quoted ? literal->value().cell()->next->value() : literal->value());
}

// (define (name parameters...) body...), given those operands.
Value procedure_of(const Cell* operands) {
  const Owned code = make_cell(retain(list(operands->value().cell()->next)),
                               retain(list(operands->next)), elsewhere);
  return checked(make_procedure(code.cell(), nullptr));
}

void adopt(Cell* code);

// Lends what a name means inside the prelude: a builtin, or else its own label. If the prelude
// defines that label, the definition is read now, and so are those that it uses.
Value own(const std::string& name) {
  const Entry* entry = find_any(name);
  if (entry != nullptr && entry->definition.empty()) return entry->value;
  if (const auto known = own_labels.find(name); known != own_labels.end()) return known->second;
  Owned& slot = own_labels[name];
  const Value label = slot = make_private_label(name);
  if (entry == nullptr) return label;
  Input input("prelude", entry->definition);
  const Owned form = read_program(input, [](std::size_t) { return elsewhere; });
  Cell* operands = form.cell()->value().cell()->next;
  adopt(operands);
  const bool is_constant = operands->type == Type::Label;
  const Owned value = is_constant ? constant(operands->next) : procedure_of(operands);
  define_global(label, value);
  return label;
}

// Makes code that was just read the prelude's own. Quoted labels stay as programs know them.
void adopt(Cell* code) {
  for (; code != nullptr; code = code->next) {
    if (code->type == Type::Builtin && code->value().builtin()->name == "quote") return;
    if (code->type == Type::List) adopt(code->value().cell());
    if (code->type != Type::Label || code->value().text() == "&") continue;
    const Value meaning = retain(own(code->value().text()));
    release(code->value());
    code->type = meaning.type;
    code->word = meaning.word;
  }
}

Value value_of(Entry& entry, std::string_view name) try {
  if (entry.value.type != Type::Unbound) return entry.value;
  if (own_labels.empty()) allow_prelude_slack();
  const OwnCells uncounted;
  return entry.value = own(std::string(name)).label()->global;
} catch (...) {
  own_labels.clear();  // some are half made, so a later reading must start afresh
  throw;
}

// Only notes where each definition is, so that start-up reads none of them.
void index_prelude() {
  constexpr std::string_view opening = "\n(define ";
  for (std::size_t at = prelude.find(opening); at != std::string_view::npos;) {
    const std::size_t next = prelude.find(opening, at + 1);
    const std::string_view text = prelude.substr(at, next - at);
    const std::string_view head = text.substr(text.find_first_not_of('(', opening.size()));
    entries.push_back({.name = head.substr(0, head.find_first_of(" )")), .definition = text});
    at = next;
  }
}

void add_builtins(Table table) {
  for (const Builtin& builtin : table) {
    entries.push_back({builtin.name, pointing(Type::Builtin, &builtin)});
  }
}

void define_builtin(const Builtin& builtin) {
  define_global(Owned(make_label(builtin.name)), pointing(Type::Builtin, &builtin));
}

bool is_operator(Value x) {
  return x.type == Type::Builtin || x.type == Type::Procedure || x.type == Type::Macro;
}

bool stands_for_itself(const std::string& label) {
  return label == "#t" || label == "#void" || label == "#eof" || label == "else" ||
         find(label) != nullptr || Decimal::parse(label);
}

}  // namespace

Interpreter::Interpreter(Dialect chosen) {
  const OwnCells uncounted;
  globals_.emplace();
  dialect = chosen;
  entries.clear();
  recent = {};
  has_only_primitives = dialect.kernel;
  for (const Builtin& primitive : builtins.first(primitives)) define_builtin(primitive);
  if (dialect.kernel) return;
  entries.reserve(192);
  for (const Table table :
       {builtins, let_builtins, macro_builtins, control_builtins, number_builtins, value_builtins,
        text_builtins, quasiquote_builtins, io_builtins, group_builtins, list_builtins,
        format_builtins, table_builtins}) {
    add_builtins(table);
  }
  index_prelude();
  std::sort(entries.begin(), entries.end(), comes_before);
  for (std::size_t at = 1, end = 0; at < bound_names.size(); at = end + 1) {
    const std::string_view name = bound_names.substr(at, (end = bound_names.find(' ', at)) - at);
    Entry& entry = *find(name);
    entry.bound = true;
    if (entry.definition.empty()) define_builtin(*entry.value.builtin());
  }
}

Interpreter::~Interpreter() {
  own_labels.clear();
  forget_own_cells();
  has_only_primitives = false;
}

[[gnu::noinline]] static Value look_up_unbound(const Cell* name) {
  const Value label = name->value();
  if (Entry* entry = find(*label.label()); entry != nullptr && entry->bound) {
    define_global(label, value_of(*entry, label.text()));
    return label.label()->global;
  }
  if (!dialect.strict || stands_for_itself(label.text())) return label;
  Error error(Kind::Name, brief(label) + " has no binding");
  error.suspect = label.text();
  error.place = name->place;
  throw std::move(error);
}

Value hook::value_of_unbound(const Cell* atom) {
  if (atom->type == Type::Label) return retain(look_up_unbound(atom));
  return retain(atom->type == Type::Integer && an_integer_is_a_name ? look_up_integer(atom)
                                                                    : atom->value());
}

[[gnu::noinline]] Value operator_named(Value label) {
  Entry* entry = find(*label.label());
  if (entry == nullptr) return label;
  const Value global = label.label()->global;
  return is_operator(global) ? global : value_of(*entry, label.text());
}

[[noreturn, gnu::noinline]] static void refuse_operator(Value op, const Cell* form) {
  Error error(Kind::Plain, "attempted to apply non-procedure " + brief(op));
  error.fault = Fault::NotCallable;
  error.culprit_type = op.type;
  if (op.type == Type::Label) error.suspect = op.text();
  if (form->place != elsewhere) error.uncalled = brief(list(form));
  throw std::move(error);
}

[[gnu::noinline]] Value hook::operate_other(Owned op, Frame& frame) {
  if (op.type == Type::Label) op = retain(operator_named(op));
  if (op.type == Type::Macro) return expand(frame, op);
  if (!is_operator(op)) refuse_operator(op, frame.form);
  if (is_deep() && op.type == Type::Builtin && op.builtin()->function != nullptr &&
      has_length(frame.form->next, 1))
    return call_on_one(op.builtin(), frame.form, frame.scope);
  return operate(std::move(op), frame);  // with no temporary, this frame can go first
}

const Builtin& primitive(std::string_view name) {
  return *std::find_if(builtins.begin(), builtins.end(),
                       [&](const Builtin& row) { return row.name == name; });
}

bool has_library() { return !dialect.kernel; }

bool is_library_name(std::string_view name) { return find(name) != nullptr; }

bool is_defined_by_program(std::string_view name) {
  const Label* label = find_label(name);
  if (label == nullptr || label->global.type == Type::Unbound) return false;
  const Entry* entry = find(name);
  return entry == nullptr || !is_eq(entry->value, label->global);
}

Arity arity_of_name(std::string_view name) {
  const Label* label = find_label(name);
  Value op = label != nullptr ? label->global : Value{Type::Unbound, 0};
  if (Entry* entry = find(name); entry != nullptr && !is_operator(op)) op = value_of(*entry, name);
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
    if (can_be_spelt && find(name.text()) == nullptr) names.emplace_back(name.text());
  }
  for (const Entry& entry : entries) {
    if (find(entry.name) != nullptr) names.push_back(entry.name);
  }
  std::sort(names.begin(), names.end());
  return names;
}

std::string library_help(std::string_view name) {
  const OwnCells uncounted;
  const Owned label = make_label(name);
  Value value = label.label()->global;
  Entry* entry = find(name);
  if (value.type == Type::Unbound && entry != nullptr) value = value_of(*entry, name);
  if (value.type == Type::Builtin) return std::string(value.builtin()->help);
  if (value.type == Type::Unbound) return {};
  if (entry == nullptr || value.type != Type::Procedure || !is_eq(value, entry->value)) {
    return std::string(name) + " is " + brief(value, 400);
  }
  // The paragraph of the prelude that defines it.
  const auto at = static_cast<std::size_t>(entry->definition.data() - prelude.data());
  const std::string_view text = prelude.substr(prelude.rfind("\n\n", at) + 2);
  return std::string(text.substr(0, std::min(text.find("\n\n"), text.size() - 1)));
}

void read_bound_prelude() {
  const OwnCells uncounted;
  for (Entry& entry : entries) {
    if (!entry.bound) continue;
    const Owned label = make_label(entry.name);
    if (label.label()->global.type == Type::Unbound)
      define_global(label, value_of(entry, entry.name));
  }
}

}  // namespace sild
