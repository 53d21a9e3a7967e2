// The wording that errors share.
#include "error.hpp"

#include "printer.hpp"
#include "utf8.hpp"

namespace sild {

Position Position::after(std::string_view text) const {
  Position end = *this;
  for (std::size_t at = 0; (at = text.find('\n')) != std::string_view::npos;) {
    end = {end.line + 1, 1};
    text.remove_prefix(at + 1);
  }
  for (const char byte : text) end.column += is_continuation(byte) ? 0U : 1U;
  return end;
}

std::string_view name_of(Kind kind) {
  constexpr std::array names = {"SyntaxError",     "ArityError", "TypeError", "NameError",
                                "ArithmeticError", "LimitError", "Error"};
  return names.at(static_cast<std::size_t>(kind));
}

Error type_error(std::string_view who, std::string_view expected, Value got) {
  Error error(Kind::Type,
              std::string(who) + " expected " + std::string(expected) + ", got " + brief(got));
  if (got.type == Type::Label && !got.label()->is_bound()) error.suspect = got.text();
  return error;
}

void refuse(std::string_view who, std::string_view expected, Value got) {
  throw type_error(who, expected, got);
}

void refuse_count(std::string_view who, std::size_t least, std::size_t most, std::size_t got) {
  const bool open = most == any_number;
  std::string expected = (open ? "at least " : "") + std::to_string(least);
  if (!open && most != least) expected += " or " + std::to_string(most);
  expected += expected == "1" || expected == "at least 1" ? " argument" : " arguments";
  const std::string given = open && got == 0 ? "none" : std::to_string(got);
  throw Error(Kind::Arity, std::string(who) + " expected " + expected + ", got " + given);
}

Error limit_error(std::uint64_t limit, std::string_view what, std::string_view option) {
  return {Kind::Limit, "more than " + std::to_string(limit) + " " + std::string(what),
          "if the program is not running away, raise " + std::string(option)};
}

// The message is short enough for std::string to hold without allocating.
Error out_of_memory() { return {Kind::Limit, "out of memory"}; }

}  // namespace sild
