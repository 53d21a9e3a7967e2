// What can go wrong. Errors are thrown, and owners release their cells as the stack unwinds.
#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "cell.hpp"

namespace sild {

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

  Position position() const { return start.after(std::string_view(text).substr(0, point)); }
};

enum class Kind { Syntax, Arity, Type, Name, Arithmetic, Limit, Plain };

struct Error {
  Error(Kind its_kind, std::string its_message, std::string its_hint = {})
      : kind(its_kind), message(std::move(its_message)), hint(std::move(its_hint)) {}

  Kind kind;
  std::string message;
  std::string hint;
  std::string suspect;             // a label that may be a misspelt name
  std::optional<Excerpt> excerpt;  // where reading failed
  Mark place = no_mark;            // the form at fault
  std::array<Mark, 5> calls{};     // the calls that led there, innermost first
};

// Thrown out of a run when Interpreter::interrupt asks for it.
struct Interrupted {};

inline constexpr std::size_t any_number = SIZE_MAX;

std::string_view name_of(Kind kind);
Error type_error(std::string_view who, std::string_view expected, Value got);
[[noreturn]] void refuse(std::string_view who, std::string_view expected, Value got);
[[noreturn]] void refuse_count(std::string_view who, std::size_t least, std::size_t most,
                               std::size_t got);
Error limit_error(std::uint64_t limit, std::string_view what, std::string_view option);
Error out_of_memory();

}  // namespace sild
