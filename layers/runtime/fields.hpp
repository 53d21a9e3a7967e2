// A field is text from a row, which may also be a number. It is a string or a number like any
// other, with a mark that lets it match whatever is spelt as it is.
#pragma once

#include <functional>

#include "runtime/values.hpp"

namespace sild {

// Of a string. Those after Field would be numbers, but for the doubt that they name.
enum class Origin : std::uint8_t { Program, Field, TwoReadings, OtherMark, OtherCurrency, Quoted };

inline Origin origin_of(Value x) {
  return x.type == Type::String ? Origin{static_cast<const Text*>(x.counted())->origin}
                                : Origin::Program;
}
inline bool is_doubtful(Value x) { return origin_of(x) > Origin::Field; }

inline bool may_be_field(Value x) {
  return x.type == Type::String || x.type == Type::Added || rank_of(x.type) >= types_in_run;
}
inline bool is_field(Value x) {
  if (x.type == Type::Added) return boxed(x)->is_field;
  return rank_of(x.type) >= types_in_run || origin_of(x) != Origin::Program;
}

// In strings.cpp.
Value make_field(std::string_view text, Origin origin = Origin::Field);

// What some texts have held, beyond ASCII.
struct Letters {
  bool has_utf8 = false;
  bool has_stray_bytes = false;

  void add(std::string_view text);
  // The same letter may be spelt in one way here, and in another there.
  bool clashes_with(Letters other) const {
    return (has_utf8 && other.has_stray_bytes) || (has_stray_bytes && other.has_utf8);
  }
};

// What the library has to know of a run on rows.
struct RowContext {
  bool is_on = false;
  char decimal_mark = 0;        // that --decimal has named
  bool has_semicolons = false;  // the present file has, so that 1.200 may be over a thousand
  Letters of_rows;
  Letters of_program;  // and of what it reads besides the rows
  // For the first field with a digit in it, that `number` passes over.
  std::function<void(std::string_view message, Value field)> warn_of_digits;
};
inline RowContext row_context;

inline void note_letters(std::string_view text) {
  if (row_context.is_on) row_context.of_program.add(text);
}

inline constexpr std::string_view name_the_encoding =
    "name the file's encoding, as with --encoding windows-1252";

// Throws if the rows have had bytes that are not UTF-8, and this text has some.
void refuse_stray_bytes(std::string_view who, std::string_view text);
inline void expect_utf8(std::string_view who, std::string_view text) {
  if (row_context.of_rows.has_stray_bytes) refuse_stray_bytes(who, text);
}

}  // namespace sild
