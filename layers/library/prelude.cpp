#include "library/prelude.hpp"

#include <algorithm>
#include <unordered_map>

#include "input/reading.hpp"
#include "library/core.hpp"

namespace sild {
namespace {

// The Makefile wraps prelude.sld in a raw string literal.
constexpr std::string_view prelude =
#include "layers/library/prelude.sld.inc"
    ;

// The prelude's code has labels of its own, which no program can spell. So no definition in a
// program changes it, and a lookup pays nothing for that.
std::unordered_map<std::string, Owned> own_labels;
std::vector<Definition> known_definitions;

// The prelude is read in the middle of a run, so it evaluates nothing: a constant is a literal.
Value constant(const Cell* literal) {
  const bool is_quoted = literal->type == Type::List;
  return retain(is_quoted ? literal->value().cell()->next->value() : literal->value());
}

// (define (name parameters...) body...), given those operands.
Value procedure_of(const Cell* operands) {
  const Owned code = make_cell(retain(list(operands->value().cell()->next)),
                               retain(list(operands->next)), elsewhere);
  return make_procedure(code.cell(), nullptr);
}

void adopt(Cell* code);

// Lends what a name means inside the prelude: a builtin, or else its own label. If the prelude
// defines that label, the definition is read now, and so are those that it uses.
Value own(const std::string& name) {
  if (const auto known = own_labels.find(name); known != own_labels.end()) return known->second;
  if (const Builtin* builtin = find_builtin(name)) return pointing(Type::Builtin, builtin);
  Owned& slot = own_labels[name];
  const Value label = slot = make_private_label(name);
  const Definition* definition = find_definition(name);
  if (definition == nullptr) return label;
  Input input("prelude", definition->text);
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
    const Value meaning = retain(own(std::string(code->value().text())));
    release(code->value());
    code->type = meaning.type;
    code->word = meaning.word;
  }
}

}  // namespace

std::span<Definition> definitions() {
  constexpr std::string_view opening = "\n(define ";
  if (!known_definitions.empty()) return known_definitions;
  std::vector<Definition> found;
  for (std::size_t at = prelude.find(opening); at != std::string_view::npos;) {
    const std::size_t next = prelude.find(opening, at + 1);
    const std::string_view text = prelude.substr(at, next - at);
    const std::string_view head = text.substr(text.find_first_not_of('(', opening.size()));
    found.push_back({head.substr(0, head.find_first_of(" )")), text});
    at = next;
  }
  return known_definitions = std::move(found);
}

Definition* find_definition(std::string_view name) {
  for (Definition& definition : definitions()) {
    if (definition.name == name) return &definition;
  }
  return nullptr;
}

Value value_of(Definition& definition) try {
  if (definition.value.type != Type::Unbound) return definition.value;
  const OwnCells uncounted;
  return definition.value = own(std::string(definition.name)).label()->global;
} catch (...) {
  own_labels.clear();  // some are half made, so a later reading must start afresh
  throw;
}

std::string paragraph_of(const Definition& definition) {
  const auto at = static_cast<std::size_t>(definition.text.data() - prelude.data());
  const std::string_view text = prelude.substr(prelude.rfind("\n\n", at) + 2);
  return std::string(text.substr(0, std::min(text.find("\n\n"), text.size() - 1)));
}

void forget_prelude() {
  own_labels.clear();
  known_definitions.clear();
}

}  // namespace sild
