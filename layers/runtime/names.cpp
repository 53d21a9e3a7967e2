#include "runtime/names.hpp"

#include <unordered_map>

#include "runtime/text.hpp"

namespace sild {

static std::unordered_map<std::string, Owned> numerals;

static std::string spelling_of(Value number) {
  std::string spare;
  return std::string(text_of("define", number, spare));
}

void define_name(Value name, Value value) {
  if (name.type == Type::Label) return define_global(name, value);
  const std::string spelling = spelling_of(name);
  if (!numerals.contains(spelling)) retain(global_names.emplace_back(name));
  Owned& slot = numerals[spelling];
  slot = retain(value);
  a_numeral_is_a_name = true;
}

Value global_value(Value name) {
  if (name.type == Type::Label) return name.label()->global;
  const auto defined = numerals.find(spelling_of(name));
  return defined != numerals.end() ? Value{defined->second} : name;
}

// A program may define 0 as it likes, but the 0 in code from elsewhere stays an integer.
[[gnu::noinline]] Value look_up_numeral(const Cell* numeral) {
  return numeral->place == elsewhere ? numeral->value() : global_value(numeral->value());
}

std::optional<std::string> global_name_of(Value procedure) {
  for (const Owned& name : global_names) {
    if (is_eq(global_value(name), procedure)) return brief(name);
  }
  return {};
}

// The name that the form uses, or else the procedure's global name, or else its text.
std::string hook::name_of(Value procedure, const Cell* form) {
  const bool form_names_it = form->type == Type::Label && form->place != elsewhere &&
                             form->value().label()->global.type != Type::Builtin;
  return form_names_it ? brief(form->value())
                       : global_name_of(procedure).value_or(brief(procedure));
}

Globals::Globals() : true_(make_label("#t")), void_(make_label("#void")) {
  true_label = true_.label();
  void_label = void_.label();
}

Globals::~Globals() {
  std::erase_if(global_names, [](const Owned& name) { return is_number(name); });
  forget_globals();
  numerals.clear();
  a_numeral_is_a_name = false;
  may_build_code = false;
  has_defined = false;
}

}  // namespace sild
