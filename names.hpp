// Strings, labels, and the global names. A label is a word, such as x or +. A program can use one
// as plain data, or as a name for a value.
#pragma once

#include <string_view>
#include <vector>

#include "cell.hpp"

namespace sild {

// There is one Label for each spelling, so labels compare by address.
struct Label : Text {
  Value global{Type::Unbound, 0};  // its value as a global name
  Label* next_in_bucket = nullptr;
  NameNumber number = no_name;  // given when it first names a parameter
  bool is_reserved = false;     // it can never name anything but its builtin
  std::uint16_t note = 0;       // not used by the kernel, but by whatever is built on it
};

// The caller owns what these three give.
Value make_string(std::string_view text);
// The one label that has this spelling.
Value make_label(std::string_view spelling);
// A label that is different from every other, whatever its spelling.
Value make_private_label(std::string_view spelling);

// The label that has this spelling, or null if there is none at present.
Label* find_label(std::string_view spelling);
// A text counts as one cell, and as one more for each 16 bytes.
inline std::uint64_t weight_of(std::size_t bytes) { return 1 + bytes / 16; }
void free_text(Value text) noexcept;

// Gives a label its number. It fails if this `list` of parameters has had the label already.
Value declare_parameter(Value label, std::uint64_t list);
const Label& parameter_numbered(NameNumber number);

// A global name is a label. It may also be an integer, but until one is, nobody need ask.
inline bool an_integer_is_a_name = false;
void define_global(Value name, Value value);
void define_builtin(const Builtin& builtin, bool is_reserved);
const std::vector<Owned>& global_names();
// Neither adds an owner. An integer that has not been defined has itself for its value.
Value global_value(Value name);
Value look_up_integer(const Cell* integer);

// While it lasts there can be global names, and in the end it releases them all.
class Globals {
 public:
  Globals();
  Globals(const Globals&) = delete;
  Globals& operator=(const Globals&) = delete;
  ~Globals();
};

// The label #t is the usual way to say yes, and #void says that there is nothing to say.
inline Label* true_label = nullptr;
inline Label* void_label = nullptr;
inline Value truth(bool holds) { return holds ? retain(pointing(Type::Label, true_label)) : nil; }
inline Value void_value() { return retain(pointing(Type::Label, void_label)); }
inline bool is_void(Value value) {
  return value.type == Type::Label && value.label() == void_label;
}

}  // namespace sild
