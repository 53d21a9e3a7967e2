#include "support/error.hpp"

#include <algorithm>
#include <exception>
#include <new>

#include "support/names.hpp"
#include "support/utf8.hpp"

namespace sild {
namespace {

std::exception_ptr failure;
// Where the failure was, and then the calls that it has passed.
std::array<Origin, 6> trail;
std::size_t trail_size = 0;

// The library and code that was built at run time have no place, so their faults go to the call.
Value note(Origin place) {
  const bool repeats = trail_size > 0 && trail[trail_size - 1] == place;
  if (is_place(place) && !repeats && trail_size < trail.size()) trail[trail_size++] = place;
  return failed;
}

}  // namespace

Value fail(const Cell* form) noexcept {
  failure = std::current_exception();
  trail = {};
  trail_size = 0;
  return note(form != nullptr ? form->origin : no_origin);
}

Value pass_on_failure(const Frame& frame) noexcept { return note(frame.call); }

void throw_failure() {
  const auto located = [](Error error) {
    if (!is_place(error.place)) error.place = trail[0];
    std::copy(trail.begin() + 1, trail.end(), error.calls.begin());
    return error;
  };
  try {
    std::rethrow_exception(std::exchange(failure, nullptr));
  } catch (Error& error) {
    throw located(std::move(error));
  } catch (const std::bad_alloc&) {
    throw located(out_of_memory());
  }
}

Position Position::after(std::string_view text) const {
  Position end = *this;
  for (std::size_t at = 0; (at = text.find('\n')) != std::string_view::npos;) {
    end = {end.line + 1, 1};
    text.remove_prefix(at + 1);
  }
  for (const char byte : text) end.column += is_continuation(byte) ? 0U : 1U;
  return end;
}

std::string Excerpt::where() const {
  const Position at = position();
  return name + ":" + std::to_string(at.line) + ":" + std::to_string(at.column);
}

std::string clip(std::string_view text, std::size_t limit) {
  if (text.size() <= limit) return std::string(text);
  return std::string(text.substr(0, character_start(text, limit))) + "...";
}

std::string brief(Value value, std::size_t limit) {
  std::string text;
  print(
      value, [&](std::string_view piece) { text += piece; }, limit);
  return clip(text, limit);
}

std::string_view name_of(Kind kind) {
  constexpr std::array names = {"SyntaxError",     "ArityError", "TypeError", "NameError",
                                "ArithmeticError", "LimitError", "Error"};
  return names.at(static_cast<std::size_t>(kind));
}

std::string_view name_of(Type type) {
  constexpr std::array names = {"list", "integer",   "builtin", "label", "string",
                                "list", "procedure", "macro",   "code"};
  return names.at(static_cast<std::size_t>(type) - static_cast<std::size_t>(Type::Nil));
}

std::string name_of(Value closure, const Cell* form) {
  if (brief(form->value()) == "let" && form->next != nullptr) form = form->next;  // a named let
  const bool named = form->type == Type::Label && form->origin != library_origin &&
                     form->value().label()->global.type != Type::Builtin;
  if (named) return brief(form->value());
  for (const Owned& name : global_names()) {
    if (is_eq(name.label()->global, closure)) return brief(name);
  }
  return brief(closure);
}

Error limit_error(std::uint64_t limit, std::string_view what, std::string_view option) {
  return {Kind::Limit, "more than " + std::to_string(limit) + " " + std::string(what),
          "if the program is not running away, raise " + std::string(option)};
}

// The message is short enough for std::string to hold without allocating.
Error out_of_memory() { return {Kind::Limit, "out of memory"}; }

void refuse(std::string_view who, std::string_view expected, Value got) {
  Error error(Kind::Type,
              std::string(who) + " expected " + std::string(expected) + ", got " + brief(got));
  if (got.type == Type::Label) error.suspect = got.text();
  throw std::move(error);
}

void refuse_count(std::string_view who, std::size_t least, std::size_t most, std::size_t got) {
  const bool open = most == any_number;
  std::string expected = (open ? "at least " : "") + std::to_string(least);
  if (!open && most != least) expected += " or " + std::to_string(most);
  expected += expected == "1" || expected == "at least 1" ? " argument" : " arguments";
  const std::string given = open && got == 0 ? "none" : std::to_string(got);
  throw Error(Kind::Arity, std::string(who) + " expected " + expected + ", got " + given);
}

}  // namespace sild
