// What can go wrong, and the wording that errors share.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "kernel.hpp"

namespace sild {

// The origin of the library's code, which has no place in the program. Places follow it.
inline constexpr Origin library_origin = 1;
inline bool is_place(Origin origin) { return origin > library_origin; }

// Counted from 1. A column is a character, not a byte.
struct Position {
  std::size_t line = 1;
  std::size_t column = 1;

  Position after(std::string_view text) const;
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

enum class Kind { Syntax, Arity, Type, Name, Arithmetic, Limit, Plain };

struct Error {
  Error(Kind its_kind, std::string its_message, std::string its_hint = {})
      : kind(its_kind), message(std::move(its_message)), hint(std::move(its_hint)) {}

  Kind kind;
  std::string message;
  std::string hint;
  std::string suspect;             // a label that may be a misspelt or foreign name
  std::string uncalled;            // the form, if its first element is no operator
  std::optional<Excerpt> excerpt;  // where reading failed
  Origin place = no_origin;        // the form at fault
  std::array<Origin, 5> calls{};   // the calls that led there, innermost first
};

// Thrown to end the program, and to end one form at Ctrl-C.
struct Exit {
  int status;
};
struct Interrupted {};

// Puts the exception that is being handled aside, and gives `failed`. The form may be null.
[[gnu::cold]] Value fail(const Cell* form) noexcept;
// Notes the frame's call, which the failure passes on its way out, and gives `failed`.
[[gnu::cold]] Value pass_on_failure(const Frame& frame) noexcept;
// Throws the exception again, with its place and calls.
[[noreturn]] void throw_failure();

inline constexpr std::size_t any_number = SIZE_MAX;

// A text, or a value's text, ending in "..." where it would pass `limit` bytes.
std::string clip(std::string_view text, std::size_t limit);
std::string brief(Value value, std::size_t limit = 60);
std::string_view name_of(Kind kind);
std::string_view name_of(Type type);
// The global name of a closure, preferring the one that the form uses; or else its text.
std::string name_of(Value closure, const Cell* form);

Error limit_error(std::uint64_t limit, std::string_view what, std::string_view option);
Error out_of_memory();
[[noreturn]] void refuse(std::string_view who, std::string_view expected, Value got);
[[noreturn]] void refuse_count(std::string_view who, std::size_t least, std::size_t most,
                               std::size_t got);

}  // namespace sild
