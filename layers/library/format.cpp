// (format text x...): the part of printf that tables need.
#include <algorithm>
#include <charconv>

#include "library/core.hpp"
#include "numbers/arithmetic.hpp"
#include "numbers/integers.hpp"
#include "runtime/fields.hpp"
#include "runtime/letters.hpp"
#include "runtime/utf8.hpp"

namespace sild {
namespace {

// What follows a %, as in %-8s or %06.2f.
struct Directive {
  bool is_left = false;
  bool has_zeros = false;
  std::size_t width = 0;
  std::optional<std::size_t> places;
  char letter = 0;
};

std::size_t take_count(std::string_view& text) {
  std::uint16_t count = 0;  // a larger one is left where it is, and so is refused
  const auto [end, fault] = std::from_chars(text.data(), text.data() + text.size(), count);
  if (fault == std::errc()) text.remove_prefix(static_cast<std::size_t>(end - text.data()));
  return count;
}

Directive take_directive(std::string_view& text) {
  const std::string_view start = text;
  Directive d;
  for (; text.starts_with('-') || text.starts_with('0'); text.remove_prefix(1)) {
    (text[0] == '-' ? d.is_left : d.has_zeros) = true;
  }
  d.width = take_count(text);
  if (text.starts_with('.')) d.places = take_count(text = text.substr(1));
  d.letter = text.empty() ? '\0' : text[0];
  if (d.letter != 's' && d.letter != 'f' && ((d.letter != 'd' && d.letter != 'x') || d.places)) {
    const std::size_t size =
        start.size() - text.size() + (text.empty() ? 0 : first_character(text).size);
    throw Error(Kind::Type, "format does not know %" + std::string(start.substr(0, size)),
                "it knows %s, %d, %x, %f and %%, as in %-8s, %03d and %6.2f");
  }
  text.remove_prefix(1);
  return d;
}

std::string with_places(Value x, std::int64_t places) {
  std::string text;
  if (std::optional<Fixed> quick = Fixed::of(x); quick && quick->round(places)) {
    quick->write(text);
  } else {
    Decimal number = decimal("format", x);
    check_range(number);
    number.round_to_places(places);
    number.write(text);
  }
  return text;
}

std::string spelt(const Directive& d, Value x) {
  if (d.letter == 'x') return hexadecimal("format", x);
  if (d.letter != 's')
    return with_places(x, static_cast<std::int64_t>(d.places.value_or(d.letter == 'f' ? 6 : 0)));
  std::string text;
  if (is_text(x)) text = x.text();
  if (!is_text(x)) print(x, [&](std::string_view piece) { check_room((text += piece).size()); });
  if (d.places) expect_utf8("format", text);
  if (d.places) text.resize(bytes_of(text, *d.places));
  return text;
}

std::string padded(const Directive& d, std::string text) {
  if (d.width == 0) return text;
  expect_known_letters("format", text);
  const std::size_t gap = d.width - std::min(d.width, columns(text));
  if (d.is_left) return text.append(gap, ' ');
  if (!d.has_zeros || d.letter == 's') return text.insert(0, gap, ' ');
  return text.insert(text.starts_with('-') ? 1 : 0, gap, '0');
}

Value format(Values values) {
  std::string spare;
  std::string_view rest = text_of("format", values[0], spare);
  std::string text;
  std::size_t wanted = 1;
  for (std::size_t at = 0; (at = rest.find('%')) != std::string_view::npos;) {
    const bool is_percent = rest.substr(at + 1).starts_with('%');
    text += rest.substr(0, is_percent ? at + 1 : at);
    rest.remove_prefix(at + (is_percent ? 2 : 1));
    if (is_percent) continue;
    const Directive directive = take_directive(rest);
    if (wanted < values.size()) text += padded(directive, spelt(directive, values[wanted]));
    check_room(text.size());
    ++wanted;
  }
  if (wanted == values.size()) return make_string(text += rest);
  throw Error(Kind::Arity,
              "format's text " + brief(values[0]) + " takes " + std::to_string(wanted - 1) +
                  (wanted == 2 ? " value, got " : " values, got ") +
                  std::to_string(values.size() - 1),
              "write %s, %d or %f for each value, as in (format \"%s costs %.2f\" item price)");
}

constexpr std::array table = {function<format, 1, any_number>(
    "format",
    "(format text x...) fills in %s, %d, %x and %f, as in %-8s, %03d and %6.2f; %% is a %")};

}  // namespace

constexpr Table format_builtins = table;

}  // namespace sild
