#include "library/order.hpp"

#include "library/arithmetic.hpp"
#include "library/fixed.hpp"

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
    if ((c > '9' && c != 'e' && c != 'E') || (c == '-' && follows_digit)) return false;
  }
  return true;
}

bool is_numeral(Value x) {
  return x.type == Type::Label && may_be_numeral(x.text()) && Decimal::parse(x.text());
}

// Whether two strings spell numbers, and those have another order than their bytes.
bool differs_as_numbers(std::string_view x, std::string_view y, int by_bytes) {
  if (!may_be_numeral(x) || !may_be_numeral(y)) return false;
  if (const auto quick = order_quickly(Fixed::parse(x), Fixed::parse(y))) return *quick != by_bytes;
  const std::optional<Decimal> first = Decimal::parse(trim(x));
  const std::optional<Decimal> second = first ? Decimal::parse(trim(y)) : std::nullopt;
  return first && second && sign_of(compare(*first, *second)) != by_bytes;
}

void doubt(Value x, Value y, std::string_view cure) {
  order_warning.words = brief(x) + " and " + brief(y) +
                        " are ordered by their bytes, not as numbers; " + std::string(cure);
}

}  // namespace

int order(std::string_view who, Value x, Value y) {
  if (const std::optional<int> quick = order_quickly(Fixed::of(x), Fixed::of(y))) return *quick;
  const int numerals = (is_numeral(x) ? 1 : 0) + (is_numeral(y) ? 1 : 0);
  if (who == "=" || x.type == Type::Integer || y.type == Type::Integer || numerals == 2) {
    const Decimal first = decimal(who, x);
    return compare(first, decimal(who, y));
  }
  const std::string_view first = spelling(who, x);
  const std::string_view second = spelling(who, y);
  const int by_bytes = sign_of(first.compare(second));
  if (!order_warning.show) return by_bytes;
  if (numerals == 1) {
    doubt(x, y, "(number x) gives the number that x spells, or () for one to be left out");
  } else if (differs_as_numbers(first, second, by_bytes)) {
    doubt(x, y, "(number s) reads a string as a number, and (map number xs) a list of them");
  }
  return by_bytes;
}

void OrderWarning::give(Place comparison) {
  const std::string message = std::exchange(words, {});
  std::exchange(show, {})(is_in_program(comparison) ? comparison : call, message);
}

}  // namespace sild
