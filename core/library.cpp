// Puts the core and the prelude into an interpreter.
#include "core/core.hpp"
#include "reader.hpp"

namespace sild {

// The Makefile wraps prelude.sld in a raw string literal.
constexpr std::string_view prelude_text =
#include "prelude.inc"
    ;

namespace {

void load_prelude(Interpreter& in) {
  Input input("prelude", prelude_text);
  const Marker marker = [](std::size_t) { return prelude_mark; };
  while (true) {
    const Owned form = read(in.heap(), input, marker);
    if (!is_true(*form)) return;
    in.eval(form->cell());
  }
}

// The prelude keeps the labels that it was read with, and the program gets new ones of the same
// spelling and value. So no definition in a program can change the prelude, and a lookup pays
// nothing for that. Names that start with "_" are not passed on.
void seal_prelude(Interpreter& in) {
  std::vector<Label*> names;
  for (const auto& [text, label] : in.heap().labels()) {
    if (!label->reserved && (label->global.exists() || label->key != no_mark))
      names.push_back(label);
  }
  for (const Label* name : names) {
    in.heap().retire(*name);
    if (name->global.exists() && !name->text.starts_with('_')) {
      in.define(*in.heap().label(name->text), name->global);
    }
  }
}

}  // namespace

void install_library(Interpreter& in) {
  for (const auto table : {binding_builtins, control_builtins, integer_builtins, selector_builtins,
                           value_builtins, io_builtins}) {
    for (const Builtin& builtin : table) {
      const std::string_view name = builtin.name;
      in.add(builtin, name == "define" || name == "lambda" || name == "display");
    }
  }
  load_prelude(in);
  seal_prelude(in);
}

}  // namespace sild
