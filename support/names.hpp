// Labels and strings, and the global names.
#pragma once

#include <unordered_map>
#include <vector>

#include "kernel.hpp"

namespace sild {

Value make_string(std::string_view text);
// The one label that has this spelling.
Value make_label(std::string_view name);
// A label that is different from every other, and that no text reads as.
Value make_private_label(std::string_view name);
void free_text(Value text) noexcept;
const std::unordered_map<std::string_view, Label*>& labels();

// Gives a label its number. It fails if this `list` of parameters has had the label already.
Value declare_parameter(Value label, std::uint64_t list);
const Label& parameter_numbered(NameNumber number);

// A program may define an integer, as in (define 0 ...). Until one does, eval need not ask.
inline bool an_integer_is_a_name = false;
void define_global(Value name, Value value);
// Each lends a value: that of a name, and that of an integer, which is itself unless it is defined.
Value global_value(Value name);
Value look_up_integer(const Cell* expression);
const std::vector<Owned>& global_names();
// Counts the definitions so far.
inline std::uint64_t definitions = 0;

// Binds the seven primitives, and in the end unbinds every name. There is one at a time.
class Globals {
 public:
  Globals();
  Globals(const Globals&) = delete;
  Globals& operator=(const Globals&) = delete;
  ~Globals();
};

void define_builtin(const Builtin& builtin, bool reserved);

inline Label* true_label = nullptr;
inline Label* void_label = nullptr;
inline Value truth(bool holds) { return holds ? retain(pointing(Type::Label, true_label)) : nil; }
inline Value void_value() { return retain(pointing(Type::Label, void_label)); }

}  // namespace sild
