#include "support/names.hpp"

#include <deque>
#include <memory>

#include "library/error.hpp"
#include "support/pool.hpp"

namespace sild {
namespace {

// A number that is not in use leads to the next such, so giving one back needs no memory.
struct Parameter {
  const Label* label;
  NameNumber next_spare;
  std::uint64_t list;
};

// Strings are recycled as cells are, for a script may make and free several for each line.
struct String : Text {
  String* next_spare = nullptr;
};

std::deque<String> strings;
String* spare_string = nullptr;
std::unordered_map<std::string_view, Label*> spellings;
std::vector<Parameter> parameters;  // number 1 is the first
Place spare_number = nowhere;
std::vector<Owned> globals;
std::unordered_map<std::int64_t, Owned> integers;

// A recursive procedure owns its name, and the name owns the procedure. This ends that circle.
void clear_globals() {
  for (const Owned& name : globals) {
    release(std::exchange(name.label()->global, {Type::Unbound, {}}));
    name.label()->reserved = false;
  }
  globals.clear();
  integers.clear();
  an_integer_is_a_name = false;
  for (Label** label : {&true_label, &void_label}) {
    if (*label != nullptr) release(pointing(Type::Label, std::exchange(*label, nullptr)));
  }
}

}  // namespace

Value make_string(std::string_view text) {
  pool.check_room(text.size());
  if (spare_string == nullptr) spare_string = pooled ? &strings.emplace_back() : new String();
  spare_string->text = text;
  String* made = std::exchange(spare_string, spare_string->next_spare);
  made->owners = 1;
  pool.add_text(made->text.size());
  return pointing(Type::String, made);
}

Value make_label(std::string_view name) {
  const auto known = spellings.find(name);
  if (known != spellings.end()) return retain(pointing(Type::Label, known->second));
  Owned made = make_private_label(name);
  spellings.emplace(made.text(), made.label());
  return made.take();
}

Value make_private_label(std::string_view name) {
  pool.check_room(name.size());
  auto made = std::make_unique<Label>();
  made->text = name;
  pool.add_text(name.size());
  return pointing(Type::Label, made.release());
}

void free_text(Value text) noexcept {
  pool.remove_text(text.text().size());
  if (text.type == Type::String) {
    auto* string = static_cast<String*>(text.counted());
    if (!pooled) return delete string;
    if (string->text.capacity() > 64) std::string().swap(string->text);
    string->next_spare = std::exchange(spare_string, string);
    return;
  }
  const Label* label = text.label();
  if (label->number != nowhere) {
    parameters[label->number - 1].next_spare = std::exchange(spare_number, label->number);
  }
  const auto known = spellings.find(label->text);
  if (known != spellings.end() && known->second == label) spellings.erase(known);
  delete label;
}

const std::unordered_map<std::string_view, Label*>& labels() { return spellings; }

Value declare_parameter(Value name, std::uint64_t list) {
  Label& label = *name.label();
  if (label.number == no_name) {
    if (spare_number == no_name) {
      if (parameters.size() == last_mark) return fail(Kind::Limit, "too many parameter names");
      parameters.push_back({});
      spare_number = static_cast<NameNumber>(parameters.size());
    }
    label.number = std::exchange(spare_number, parameters[spare_number - 1].next_spare);
    parameters[label.number - 1].label = &label;
  }
  if (std::exchange(parameters[label.number - 1].list, list) != list) return nil;
  return fail(Kind::Type, brief(name) + " is bound twice");
}

const Label& parameter_numbered(Place number) { return *parameters.at(number - 1).label; }

void define_global(Value name, Value value) {
  ++definitions;
  if (name.type == Type::Integer) {
    integers[name.integer()] = retain(value);
    an_integer_is_a_name = true;
    return;
  }
  if (name.label()->global.type == Type::Unbound) globals.emplace_back() = retain(name);
  release(std::exchange(name.label()->global, retain(value)));
}

Value global_value(Value name) { return name.label()->global; }

Value look_up_integer(const Cell* expression) {
  const auto defined = integers.find(expression->word);
  const bool is_name = defined != integers.end() && expression->place() != elsewhere;
  return is_name ? Value{defined->second} : expression->value();
}

const std::vector<Owned>& global_names() { return globals; }

void define_builtin(const Builtin& builtin, bool reserved) {
  const Owned name = make_label(builtin.name);
  define_global(name, pointing(Type::Builtin, &builtin));
  name.label()->reserved = reserved;
}

Globals::Globals() try {
  true_label = make_label("#t").label();
  void_label = make_label("#void").label();
  for (const Builtin& primitive : primitives) define_builtin(primitive, true);
} catch (...) {
  clear_globals();
}

Globals::~Globals() { clear_globals(); }

}  // namespace sild
