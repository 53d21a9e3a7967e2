#include "numbers/number.hpp"

#include "runtime/error.hpp"
#include "runtime/hash.hpp"
#include "runtime/heap.hpp"

namespace sild {
namespace {

struct Number final : Boxed {
  Number(Decimal&& x, Owned spelt)
      : Boxed(Boxed::Number), decimal(std::move(x)), spelling(spelt.take()) {}

  // As a text does, it counts for more if it is long.
  static std::uint64_t weight(const Decimal& x) { return 2 + x.units.bytes() / 16; }

  static Value make(Decimal&& x, Owned spelling = nil) {
    void* memory = Spares::take(sizeof(Number), weight(x));
    return (new (memory) Number(std::move(x), spelling.take()))->value();
  }

  void free() noexcept override {
    const std::uint64_t cells = weight(decimal);
    this->~Number();
    Spares::give_back(this, sizeof(Number), cells);
  }

  std::string_view type_name() const override { return decimal.whole ? "integer" : "decimal"; }

  Decimal decimal;
  Owned spelling;  // a string, or nil if it is the usual one
};

const Number& number_in(Value x) { return *static_cast<const Number*>(boxed(x)); }

// It must have no negative places.
Value make_exactly(Decimal&& x) {
  const std::optional<std::int64_t> units = x.short_units();
  if (units && x.places <= Fixed::most_places)
    return Fixed{*units, static_cast<int>(x.places)}.value();
  return Number::make(std::move(x));
}

bool is_spelt_as_usual(std::string_view numeral, const Decimal& x) {
  numeral.remove_prefix(x.negative ? 1 : 0);
  const bool is_padded = numeral.size() > 1 && numeral[0] == '0' && numeral[1] != '.';
  return numeral.find_first_of("+eE") == std::string_view::npos && !is_padded &&
         numeral.front() != '.' && numeral.back() != '.' && !(x.negative && x.is_zero());
}

std::uint64_t hash_of_units(std::int64_t units, std::int64_t places) {
  const auto bits = static_cast<std::uint64_t>(units);
  return places == 0 ? bits : stirred(stirred(bits) + static_cast<std::uint64_t>(places));
}

}  // namespace

Value read_number(std::string_view numeral) {
  if (const std::optional<Fixed> quick = Fixed::parse(numeral)) return quick->value();
  std::optional<Decimal> x = Decimal::parse(numeral);
  if (!x) return nil;
  if (is_spelt_as_usual(numeral, *x)) return make_exactly(std::move(*x));
  return Number::make(std::move(*x), make_string(numeral));
}

Value read_field(std::string_view numeral, std::string_view spelling) {
  std::optional<Decimal> x = Decimal::parse(numeral);
  if (!x) return nil;
  const Value field = Number::make(std::move(*x), make_string(spelling));
  boxed(field)->is_field = true;
  return field;
}

Value make_number(Decimal&& x) {
  if (x.places > Decimal::most_places) {
    x.round_to_places(Decimal::most_places);
    if (x.is_zero()) x.places = 0;
  }
  check_range(x);
  if (const std::int64_t least = x.whole ? 0 : 1; x.places < least) x.round_to_places(least);
  return make_exactly(std::move(x));
}

Value make_rounded(Decimal&& x) {
  x.round_to_digits(Decimal::result_digits, 1);
  return make_number(std::move(x));
}

Decimal decimal(std::string_view who, Value x) {
  if (const std::optional<Fixed> quick = Fixed::of(x))
    return Decimal::of(quick->units, quick->places);
  if (!is_number(x)) reject(who, "a number", x, Fault::NotANumber);
  return number_in(x).decimal;
}

const Decimal& decimal(std::string_view who, Value x, Decimal& spare) {
  return is_boxed(x, Boxed::Number) ? number_in(x).decimal : spare = decimal(who, x);
}

Decimal long_integer(std::string_view who, Value x) {
  if (!is_number(x)) reject(who, "an integer", x, Fault::NotANumber);
  Decimal number = decimal(who, x);
  if (!number.whole) reject(who, "an integer", x, Fault::NotWhole);
  check_range(number);
  return number;
}

std::int64_t whole(std::string_view who, Value x) {
  if (is_short_integer(x)) return x.word;
  if (const std::optional<std::int64_t> n = long_integer(who, x).short_units()) return *n;
  reject(who, "an integer", x, Fault::Other, ": only one that fits 64 bits will do here");
}

void write_number(std::string& text, Value x) {
  if (const std::optional<Fixed> quick = Fixed::of(x))
    return quick->write(text, how_spelt(x.type) == Spelt::WithAComma ? ',' : '.');
  const Number& number = number_in(x);
  is_true(number.spelling) ? void(text += number.spelling.text()) : number.decimal.write(text);
}

int order_of_numbers(Value x, Value y) {
  std::optional<Fixed> a = Fixed::of(x);
  std::optional<Fixed> b = Fixed::of(y);
  if (a && b && a->widen(b->places) && b->widen(a->places))
    return a->units < b->units ? -1 : a->units > b->units ? 1 : 0;
  std::array<Decimal, 2> spare;
  return compare(decimal("", x, spare[0]), decimal("", y, spare[1]));
}

bool are_spelt_alike(Value x, Value y) {
  std::array<std::string, 2> texts;
  write_number(texts[0], x);
  write_number(texts[1], y);
  return texts[0] == texts[1];
}

std::uint64_t hash_of_digits(Value x) {
  if (const std::optional<Fixed> quick = Fixed::of(x)) {
    auto digits = static_cast<std::uint64_t>(quick->units);
    if (quick->units < 0) digits = -digits;
    while (digits != 0 && digits % 10 == 0) digits /= 10;
    return digits;
  }
  Decimal number = number_in(x).decimal;
  number.drop_last_zeros();
  return number.units.to_integer().value_or(number.units.hash());
}

// Equal numbers are the same once the zeros after their last places have gone.
std::uint64_t hash_of_number(Value x) {
  if (std::optional<Fixed> quick = Fixed::of(x)) {
    for (; quick->places > 0 && quick->units % 10 == 0; --quick->places) quick->units /= 10;
    return hash_of_units(quick->units, quick->places);
  }
  Decimal number = number_in(x).decimal;
  number.drop_last_zeros();
  if (number.places < 0 && number.whole_digits() < 20) number.round_to_places(0);
  const auto folded = static_cast<std::int64_t>(number.units.hash() + (number.negative ? 1 : 0));
  return hash_of_units(number.short_units().value_or(folded), number.places);
}

}  // namespace sild
