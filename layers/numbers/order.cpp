#include "numbers/order.hpp"

#include <algorithm>
#include <tuple>
#include <utility>

#include "numbers/amounts.hpp"
#include "numbers/arithmetic.hpp"
#include "numbers/fixed.hpp"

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

bool is_digit(char c) { return c >= '0' && c <= '9'; }

// As in 9/1/2020, 01.09.2020 12:00 and 1 Sep 2020, or 9/1/20.
bool has_year_last(std::string_view text) {
  std::size_t runs = 0;
  for (std::size_t at = 0, end = 0; at < text.size() && runs < 3; at = end + 1) {
    end = std::min(text.find_first_not_of("0123456789", at), text.size());
    if (end == at) continue;
    if (++runs == 1 && end > 2) return false;
    const char before = at > 0 ? text[at - 1] : '0';
    if (end - at == 4 && std::string_view("/.- ").find(before) != std::string_view::npos)
      return true;
    if (runs == 3 && before == '/') return true;
  }
  return false;
}

// Whether the bytes of two texts are in the order of their numbers: digit lies under digit, and the
// rest is the same, as far as the shorter goes, or to the words after a date or a time.
bool has_same_shape(std::string_view x, std::string_view y) {
  if (x.size() > y.size()) std::swap(x, y);
  std::size_t marks = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (is_digit(x[i]) && is_digit(y[i])) continue;
    if (x[i] != y[i]) return marks > 1 && x[i - 1] == ' ' && !is_digit(x[i]) && !is_digit(y[i]);
    marks += is_digit(x[i - 1]) ? 1U : 0U;
  }
  return x.size() == y.size() || !is_digit(x.back()) || !is_digit(y[x.size()]);
}

// For two texts that are not both numerals.
std::string_view cure_for_shapes(std::string_view x, std::string_view y) {
  if (x.empty() || y.empty() || !is_digit(x[0]) || !is_digit(y[0]) || x == y) return {};
  if (has_year_last(x) || has_year_last(y))
    return "dates are in order only with the year first, as in 2020-09-01";
  return has_same_shape(x, y)
             ? ""
             : "take each apart with split and number, or give them one width and unit";
}

void warn_of_order(Value x, Value y, std::string_view cure) {
  warnings.raise(Warning::Order, brief(x) + " and " + brief(y) +
                                     " are ordered by their bytes, not as numbers; " +
                                     std::string(cure));
}

// Warns if the two were probably meant as numbers. So many of them are numerals.
void check_order_by_bytes(Value x, Value y, int numerals, int by_bytes) {
  const std::string_view first = spelling("", x);
  const std::string_view second = spelling("", y);
  const bool may_be_numbers = may_be_numeral(first) && may_be_numeral(second);
  const bool is_first_amount = looks_like_amount(first);
  if (is_first_amount ? numerals == 1 || looks_like_amount(second)
                      : numerals == 1 && looks_like_amount(second)) {
    warn_of_order(
        x, y,
        "a number has a decimal point, and no commas or signs of currency; in rows, --decimal . "
        "or --decimal , reads those");
  } else if (numerals == 1) {
    warn_of_order(x, y, "(number x) gives the number that x spells, or () for one to be left out");
  } else if (may_be_numbers && differs_as_numbers(first, second, by_bytes)) {
    warn_of_order(x, y,
                  "(number s) reads a string as a number, and (map number xs) a list of them");
  } else if (const std::string_view cure = cure_for_shapes(first, second); !cure.empty()) {
    if (!Decimal::parse(trim(first)) || !Decimal::parse(trim(second))) warn_of_order(x, y, cure);
  }
}

}  // namespace

bool is_plain_word(Value x) {
  const bool is_text = x.type == Type::String || x.type == Type::Label;
  const char first = is_text ? x.text().c_str()[0] : '\0';
  return first >= 'A' && first <= 'z';
}

int order(std::string_view who, Value x, Value y) {
  if (x.type == Type::Integer && y.type == Type::Integer)
    return x.word < y.word ? -1 : x.word > y.word ? 1 : 0;
  if (x.type == Type::String && is_plain_word(x) && is_plain_word(y))
    return sign_of(x.text().compare(y.text()));
  if (const std::optional<int> quick = order_quickly(Fixed::of(x), Fixed::of(y))) return *quick;
  if (who == "=" && (x.type == Type::String || y.type == Type::String)) {
    std::array<std::string, 2> spare;
    const std::string_view first = text_of(who, x, spare[0]);
    return first == text_of(who, y, spare[1]) ? 0 : 1;
  }
  const int numerals = (is_numeral(x) ? 1 : 0) + (is_numeral(y) ? 1 : 0);
  if (who == "=" || x.type == Type::Integer || y.type == Type::Integer || numerals == 2) {
    const Decimal first = decimal(who, x);
    return sign_of(compare(first, decimal(who, y)));
  }
  const std::string_view first = spelling(who, x);
  const std::string_view second = spelling(who, y);
  const int by_bytes = sign_of(first.compare(second));
  if (warnings.due.is_due(Warning::Order)) check_order_by_bytes(x, y, numerals, by_bytes);
  return by_bytes;
}

// One list is a column, in which a gap or a word among numbers must not win by its bytes.
static void check_column(std::string_view who, const Cell* first) {
  const auto is_number = [](Value x) { return Fixed::of(x) || is_numeral(x); };
  const bool has_numbers = is_number(first->value());
  for (const Cell* x = first; x != nullptr; x = x->next) {
    if (is_number(x->value()) != has_numbers)
      reject(who, "a number", (has_numbers ? x : first)->value(), Fault::NotANumber);
  }
}

// One pass does for a column of short numerals. For any other, it gives null.
static const Cell* best_quickly(const Cell* x, int wanted_sign) {
  const Cell* found = x;
  for (std::optional<Fixed> record = Fixed::of(x->value()); x != nullptr; x = x->next) {
    const std::optional<Fixed> number = Fixed::of(x->value());
    const std::optional<int> sign = order_quickly(number, record);
    if (!sign) return nullptr;
    if (*sign == wanted_sign) std::tie(found, record) = std::pair(x, number);
  }
  return found;
}

static Value best(std::string_view who, int wanted_sign, Values values) {
  const bool is_column = values.size() == 1 && values[0].is_list();
  const Cell* column = is_column ? values[0].cell() : nullptr;
  if (is_column && column == nullptr) reject(who, "a non-empty list", nil);
  if (const Cell* x = is_column ? best_quickly(column, wanted_sign) : nullptr)
    return retain(x->value());
  Value found = is_column ? column->value() : values[0];
  if (found.is_cell() || !is_true(found)) reject(who, "numbers, labels or strings", found);
  if (is_column) check_column(who, column);
  const auto challenge = [&](Value x) {
    if (order(who, x, found) == wanted_sign) found = x;
  };
  for (const Value x : values.subspan(1)) challenge(x);
  for (const Cell* x = is_column ? column->next : nullptr; x != nullptr; x = x->next)
    challenge(x->value());
  return retain(found);
}

Value least(Values values) { return best("min", -1, values); }
Value greatest(Values values) { return best("max", 1, values); }

}  // namespace sild
