#include "library/order.hpp"

#include <algorithm>

#include "library/core.hpp"
#include "library/walk.hpp"
#include "numbers/amounts.hpp"
#include "numbers/number.hpp"

namespace sild {
namespace {

int sign_of(int n) { return n < 0 ? -1 : n > 0 ? 1 : 0; }

// ---- Texts that were probably meant as numbers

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

// Why the order of their bytes may be wrong, and what to write; or nothing.
std::string_view doubt_about(std::string_view x, std::string_view y) {
  if (x == y) return {};
  if (looks_like_amount(x) && looks_like_amount(y))
    return "mend each with replace, so that (number s) can read it";
  if (const Owned a = read_number(trim(x)); is_true(a)) {
    if (const Owned b = read_number(trim(y)); is_true(b)) {
      if (sign_of(order_of_numbers(a, b)) == sign_of(x.compare(y))) return {};
      return "(number s) reads a string as a number, and (map number xs) a list of them";
    }
  }
  if (x.empty() || y.empty() || !is_digit(x[0]) || !is_digit(y[0])) return {};
  if (has_year_last(x) || has_year_last(y))
    return "dates are in order only with the year first; take each apart with split and number";
  return has_same_shape(x, y) ? "" : "take each apart with split and number, and compare the lists";
}

[[gnu::noinline]] void check_texts(std::string_view who, Value x, Value y) {
  const std::string_view doubt = doubt_about(x.text(), y.text());
  if (doubt.empty()) return;
  throw Error(Kind::Type,
              std::string(who) + " will not order " + brief(x) + " and " + brief(y) +
                  " by their bytes, since they look like numbers",
              std::string(doubt) + "\nto order them by their bytes all the same, use string<");
}

// ---- Any two values

// A reserved word among words to be sorted reads as a builtin, so that orders by its name.
std::string_view spelling(std::string_view who, Value x) {
  if (x.type == Type::Builtin) return x.builtin()->name;
  if (!is_text(x)) reject(who, "numbers, texts or lists, all of one kind", x);
  return x.text();
}

int order_of_atoms(std::string_view who, Value x, Value y) {
  if (is_number(x) && is_number(y)) return order_of_numbers(x, y);
  if (is_doubtful(x) || is_doubtful(y)) refuse_doubtful(who, is_doubtful(x) ? x : y);
  if (is_number(x) || is_number(y))
    reject(who, "a number", is_number(x) ? y : x, Fault::NotANumber);
  if (x.is_list() && y.is_list()) return (is_true(x) ? 1 : 0) - (is_true(y) ? 1 : 0);
  const std::string_view first = spelling(who, x);
  const int by_bytes = first.compare(spelling(who, y));
  if (is_text(x) && is_text(y) && !is_plain_word(x) && !is_plain_word(y)) check_texts(who, x, y);
  return by_bytes;
}

// With a string, or a field and a label, = compares spellings.
int difference(std::string_view who, Value x, Value y) {
  if (x.type == Type::String && y.type == Type::String) return x.text() == y.text() ? 0 : 1;
  if (is_number(x) && is_number(y)) return order_of_numbers(x, y);
  if (x.type == Type::String || y.type == Type::String || (is_field(x) && is_text(y)) ||
      (is_field(y) && is_text(x))) {
    if (is_number(x) || is_number(y)) check_doubt(who, is_number(x) ? y : x, is_number(x) ? x : y);
    std::array<std::string, 2> spare;
    const std::string_view first = text_of(who, x, spare[0]);
    return first == text_of(who, y, spare[1]) ? 0 : 1;
  }
  reject(who, "a number", is_number(x) ? y : x, Fault::NotANumber);
}

int byte_order(std::string_view /*who*/, Value x, Value y) { return order_by_bytes(x, y); }

// (< x y z...) compares each with the next, and goes on to the end so as to miss no error.
template <int compare(std::string_view, Value, Value), typename Holds, char... name>
Value chain(Values xs) {
  static constexpr std::array<char, sizeof...(name)> who = {name...};
  bool holds = true;
  for (std::size_t i = 1; i < xs.size(); ++i) {
    check_interrupt();
    holds = Holds()(compare({who.data(), who.size()}, xs[i - 1], xs[i]), 0) && holds;
  }
  return truth(holds);
}

// (min x...) and (max x...), or of one list
template <bool wants_least>
Value best(Values values) {
  const std::string_view who = wants_least ? "min" : "max";
  const bool is_one_list = values.size() == 1 && values[0].is_list();
  if (is_one_list && !is_true(values[0])) reject(who, "a non-empty list", nil);
  const Cell* rest = is_one_list ? values[0].cell() : nullptr;
  Value found = is_one_list ? rest->value() : values[0];
  const auto challenge = [&](Value x) {
    const int sign = order(who, x, found);
    if (wants_least ? sign < 0 : sign > 0) found = x;
  };
  for (const Value x : values.subspan(is_one_list ? 1 : 0)) challenge(x);
  for (; rest != nullptr; rest = rest->next) challenge(rest->value());
  return retain(found);
}

constexpr std::array table = {
    function<chain<difference, std::equal_to<>, '='>, 2, any_number>(
        "=", "(= x y...) is #t for equal numbers; with a string, it compares spellings"),
    function<chain<order, std::less<>, '<'>, 2, any_number>(
        "<",
        "(< x y...) orders numbers by size, texts by their bytes, and lists by their elements"),
    function<chain<order, std::greater<>, '>'>, 2, any_number>(">", "(> x y) is (< y x)"),
    function<chain<order, std::less_equal<>, '<', '='>, 2, any_number>(
        "<=", "(<= x y) is #t unless (> x y)"),
    function<chain<order, std::greater_equal<>, '>', '='>, 2, any_number>(
        ">=", "(>= x y) is #t unless (< x y)"),
    function<chain<byte_order, std::less<>>, 2, any_number>(
        "string<", "(string< x y...) orders the texts of any atoms by their bytes"),
    function<best<true>, 1, any_number>("min",
                                        "(min x...) gives the least, by <; so does (min xs)"),
    function<best<false>, 1, any_number>("max",
                                         "(max x...) gives the greatest, by <; so does (max xs)"),
};

}  // namespace

constexpr Table order_builtins = table;

int order(std::string_view who, Value x, Value y) {
  if (x.type >= Type::Integer && y.type >= Type::Integer && places_of(x.type) == places_of(y.type))
    return x.word < y.word ? -1 : x.word > y.word ? 1 : 0;
  if (x.type != Type::List || y.type != Type::List) return order_of_atoms(who, x, y);
  return first_difference<false>(x.cell(), y.cell(),
                                 [who](Value a, Value b) { return order_of_atoms(who, a, b); });
}

int order_by_bytes(Value x, Value y) {
  if (is_text(x) && is_text(y)) return x.text().compare(y.text());
  std::array<std::string, 2> spare;
  const std::string_view first = text_of("string<", x, spare[0]);
  return first.compare(text_of("string<", y, spare[1]));
}

}  // namespace sild
