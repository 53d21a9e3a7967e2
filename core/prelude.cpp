#include "core/prelude.hpp"

#include "core/core.hpp"
#include "reader.hpp"

namespace sild {

// The Makefile wraps prelude.sld in a raw string literal.
constexpr std::string_view prelude_text =
#include "prelude.inc"
    ;

namespace {

Owned read_definition(Heap& heap, std::string_view text) {
  Input input("prelude", text);
  return read(heap, input, [](std::size_t) { return prelude_mark; });
}

const Builtin* find_builtin(std::string_view name) {
  for (const auto table : core_builtins()) {
    for (const Builtin& builtin : table) {
      if (builtin.name == name) return &builtin;
    }
  }
  return nullptr;
}

}  // namespace

Prelude::Prelude(Interpreter& in) : in_(in) {
  constexpr std::string_view opening = "\n(define ";
  for (std::size_t at = prelude_text.find(opening); at != std::string_view::npos;) {
    const std::size_t next = prelude_text.find(opening, at + 1);
    const std::string_view text = prelude_text.substr(at, next - at);
    at = next;
    if (text[opening.size()] != '(') {
      in.eval(read_definition(in.heap(), text)->cell());
      continue;
    }
    const std::string_view head = text.substr(opening.size() + 1);
    const std::string_view name = head.substr(0, head.find_first_of(" )"));
    definitions_.emplace(name, text);
    if (!is_private(name)) promised_.emplace_back(in.heap().label(name))->label()->promised = true;
  }
}

void Prelude::fetch(Value name) {
  try {
    in_.define(name, own(name.text()).label()->global);
  } catch (...) {
    own_labels_.clear();  // some are half made, so a later fetch must start afresh
    throw;
  }
}

// What a name means inside the prelude: a builtin, or else its own label. If the prelude defines
// that label, the procedure is read now, and so are those that it calls.
Value Prelude::own(const std::string& name) {
  if (const Builtin* builtin = find_builtin(name)) return Value::builtin(*builtin);
  if (const auto known = own_labels_.find(name); known != own_labels_.end()) return *known->second;
  const Value label = *own_labels_.emplace(name, in_.heap().private_label(name)).first->second;
  if (const auto text = definitions_.find(name); text != definitions_.end()) {
    const Owned form = read_definition(in_.heap(), text->second);
    Cell* operands = form->cell()->value().cell()->next;
    adopt(operands);
    define_procedure(in_, operands);
  }
  return label;
}

// Makes code that was just read the prelude's own. Quoted labels stay as programs know them.
void Prelude::adopt(Cell* code) {
  for (; code != nullptr; code = code->next) {
    if (is_eq(code->value(), Value::builtin(quote_builtin()))) return;
    if (code->type == Type::List) adopt(code->value().cell());
    if (code->type != Type::Label || in_.is_rest_marker(code)) continue;
    const Value meaning = retain(own(code->value().text()));
    in_.heap().release(code->value());
    code->type = meaning.type;
    code->as = meaning.as;
  }
}

void fetch_whole_prelude(Interpreter& in) {
  std::vector<Label*> names;
  for (const auto& [text, label] : in.heap().labels()) {
    if (label->promised && !label->global.exists()) names.push_back(label);
  }
  for (Label* name : names) in.library->fetch({Type::Label, {.counted = name}});
}

}  // namespace sild
