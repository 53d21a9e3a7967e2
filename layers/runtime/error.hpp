// The full binary fails in one way: it throws an Error, as even the kernel's `fail` does here. The
// form that is running puts that Error aside and gives `failed`. Each frame on the way out notes
// its place in it, and at the top `evaluate` throws it on, to be reported.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "runtime/values.hpp"

namespace sild {

enum class Kind { Syntax, Arity, Type, Name, Arithmetic, Limit, Plain };
std::string_view name_of(Kind kind);

// Counted from 1. A column is a character, not a byte.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;

  Position after(std::string_view text) const;
  bool operator<(Position other) const {
    return std::pair(line, column) < std::pair(other.line, other.column);
  }
};

// A stretch of source text, and a point of interest in it.
struct Excerpt {
  std::string name;
  Position start;
  std::string text;
  std::size_t point = 0;

  // "name:line:column"
  std::string where() const;
  Position position(std::size_t offset) const {
    return start.after(std::string_view(text).substr(0, offset));
  }
  Position position() const { return position(point); }
};

// What went wrong, more closely than its kind says. A hint goes by this, and never by the message.
enum class Fault {
  Other,
  NotANumber,
  NotWhole,
  NotATable,
  NotCallable,
  TooDeep,
  UnclosedCode,
  UnclosedData
};

struct Error {
  Error(Kind its_kind, std::string its_message, std::string its_hint = {})
      : kind(its_kind), message(std::move(its_message)), hint(std::move(its_hint)) {}

  // "Kind: message"
  std::string summary() const { return std::string(name_of(kind)) + ": " + message; }

  Kind kind;
  std::string message;
  std::string hint;
  Fault fault = Fault::Other;
  std::string who;                    // the library's function that objected, if it has said
  Type culprit_type = Type::Unbound;  // of the value at fault, if one is
  bool is_about_table = false;
  std::string culprit;             // its text
  std::string suspect;             // a label that may be a misspelt or foreign name
  std::string uncalled;            // the form, if its first element is no operator
  std::optional<Excerpt> excerpt;  // where reading failed
  std::optional<Excerpt> data;     // the row that was being worked on
  Place place = nowhere;           // the form at fault
  std::array<Place, 5> calls{};    // the calls that led there, innermost first

  // It has reached a frame with this form, whose procedure was called at this place.
  void pass(const Cell* form, Place call);

 private:
  void note(Place passed);

  bool has_left_its_form_ = false;
  Place latest_ = nowhere;  // that was noted
};

// Thrown to end the program, and to end one form at Ctrl-C.
struct Exit {
  int status;
};
struct Interrupted {};

// Evaluates what `read` gave. Unlike `eval`, it throws its error.
Value evaluate(Cell* expression);
// In a handler: puts the exception aside, and gives `failed`.
Value fail_by_exception();
// Tells the Error that has been put aside, if it is one, of a frame that it has reached.
void note_failure(const Cell* form, Place call);
// Gives a value; or for `failed`, throws what has been put aside.
Value checked(Value value);
// Throws a TypeError, with the facts that hints need.
[[noreturn]] void reject(std::string_view who, std::string_view expected, Value got,
                         Fault fault = Fault::Other, std::string_view remark = {});

// Where the limits cannot be raised, this takes the place of the advice to raise an option.
inline std::string advice_at_limit;
Error limit_error(std::uint64_t limit, std::string_view what, std::string_view option);
Error out_of_memory();

}  // namespace sild
