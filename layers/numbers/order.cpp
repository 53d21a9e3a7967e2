#include "numbers/order.hpp"

#include "numbers/arithmetic.hpp"
#include "numbers/fixed.hpp"
#include "runtime/utf8.hpp"

namespace sild {
namespace {

// A reserved word among words to be sorted reads as a builtin, so that orders by its name.
std::string_view spelling(std::string_view who, Value value) {
  if (value.type == Type::Builtin) return value.builtin()->name;
  if (value.type == Type::Label || value.type == Type::String) return value.text();
  reject(who, "numbers, labels or strings", value);
}

int sign_of(std::int64_t n) { return n < 0 ? -1 : n > 0 ? 1 : 0; }

std::optional<int> order_quickly(std::optional<Fixed> x, std::optional<Fixed> y) {
  if (!x || !y || !x->add(*y, /*subtract=*/true)) return {};
  return sign_of(x->units);
}

// Most words and dates are told from numerals at a glance.
bool may_be_numeral(std::string_view text) {
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char c = text[i];
    const bool follows_digit = i > 0 && text[i - 1] >= '0' && text[i - 1] <= '9';
    if ((c > '9' && c <= '~' && c != 'e' && c != 'E') || (c == '-' && follows_digit)) return false;
  }
  return true;
}

bool is_numeral(Value x) {
  return x.type == Type::Label && may_be_numeral(x.text()) && Decimal::parse(x.text());
}

// Whether two strings spell numbers, and those have another order than their bytes.
bool differs_as_numbers(std::string_view x, std::string_view y, int by_bytes) {
  if (const auto quick = order_quickly(Fixed::parse(x), Fixed::parse(y))) return *quick != by_bytes;
  const std::optional<Decimal> first = Decimal::parse(trim(x));
  const std::optional<Decimal> second = first ? Decimal::parse(trim(y)) : std::nullopt;
  return first && second && sign_of(compare(*first, *second)) != by_bytes;
}

void doubt(Value x, Value y, std::string_view cure) {
  doubts.raise(Doubt::Order, brief(x) + " and " + brief(y) +
                                 " are ordered by their bytes, not as numbers; " +
                                 std::string(cure));
}

}  // namespace

int order(std::string_view who, Value x, Value y) {
  if (const std::optional<int> quick = order_quickly(Fixed::of(x), Fixed::of(y))) return *quick;
  if (who == "=" && (x.type == Type::String || y.type == Type::String)) {
    std::array<std::string, 2> spare;
    const std::string_view first = text_of(who, x, spare[0]);
    return first == text_of(who, y, spare[1]) ? 0 : 1;
  }
  const int numerals = (is_numeral(x) ? 1 : 0) + (is_numeral(y) ? 1 : 0);
  if (who == "=" || x.type == Type::Integer || y.type == Type::Integer || numerals == 2) {
    const Decimal first = decimal(who, x);
    return compare(first, decimal(who, y));
  }
  const std::string_view first = spelling(who, x);
  const std::string_view second = spelling(who, y);
  const int by_bytes = sign_of(first.compare(second));
  if (!doubts.due.is_due(Doubt::Order)) return by_bytes;
  if (numerals == 1) {
    doubt(x, y, "(number x) gives the number that x spells, or () for one to be left out");
  } else if (!may_be_numeral(first) || !may_be_numeral(second)) {
    return by_bytes;
  } else if (is_dressed_number(first) && is_dressed_number(second)) {
    doubt(x, y, "a number has a decimal point, and no commas or signs of currency");
  } else if (differs_as_numbers(first, second, by_bytes)) {
    doubt(x, y, "(number s) reads a string as a number, and (map number xs) a list of them");
  }
  return by_bytes;
}

bool is_dressed_number(std::string_view text) {
  std::size_t digits = 0;
  bool is_dressed = false;
  for (text = trim(text); !text.empty();) {
    const Character c = first_character(text);
    const bool is_digit = c.code >= '0' && c.code <= '9';
    const bool is_dress =
        std::u32string_view(U",$%€£¥₹'\u00A0\u202F").find(c.code) != std::string_view::npos;
    if (!is_digit && !is_dress &&
        std::u32string_view(U" .+-()").find(c.code) == std::string_view::npos)
      return false;
    digits += is_digit ? 1 : 0;
    is_dressed = is_dressed || is_dress;
    text.remove_prefix(c.size);
  }
  return digits > 0 && is_dressed;
}

// One list is a column, in which a gap or a word among numbers must not win by its bytes.
Value candidates(Values values) {
  const std::string& who = values[0].text();
  const bool is_column = values[1].is_list() && !is_true(values[2]);
  if (is_column && !is_true(values[1])) reject(who, "a non-empty list", nil);
  Owned xs = is_column ? retain(values[1]) : make_cell(retain(values[1]), retain(values[2]));
  const Value first = xs.cell()->value();
  if (first.is_cell() || !is_true(first)) reject(who, "numbers, labels or strings", first);
  const auto is_number = [](Value x) { return Fixed::of(x) || is_numeral(x); };
  const bool has_numbers = is_number(first);
  for (const Cell* x = is_column ? xs.cell() : nullptr; x != nullptr; x = x->next) {
    if (is_number(x->value()) != has_numbers)
      reject(who, "a number", has_numbers ? x->value() : first, Fault::NotANumber);
  }
  return xs.take();
}

}  // namespace sild
