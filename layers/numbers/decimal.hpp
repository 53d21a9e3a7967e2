// A number of any size, in base ten. Binary floating point cannot hold 0.10, and the standard
// library has nothing that can. An integer beyond 64 bits is such a number too, with no places.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "numbers/natural.hpp"

namespace sild {

// It stands for units / 10^places.
struct Decimal {
  static constexpr std::int64_t most_digits = 100'000;  // before the point
  static constexpr std::int64_t most_places = 1000;
  static constexpr std::int64_t result_digits = 30;  // that a sum or a product keeps
  static constexpr std::int64_t short_digits = 15;   // of a result that does not end within those

  bool negative = false;
  Natural units;
  std::int64_t places = 0;  // 1e3 has -3
  bool whole = false;       // it is an integer: it was written with no point and no exponent

  static Decimal of(std::int64_t units, std::int64_t places = 0);
  static std::optional<Decimal> parse(std::string_view numeral);
  bool is_zero() const { return units.is_zero(); }
  std::int64_t whole_digits() const { return units.digits() - places; }
  // Its units with its sign, if they fit.
  std::optional<std::int64_t> short_units() const;
  // With no exponent, so its places must not be negative.
  void write(std::string& text) const;

  // Exact. It throws as the operators below do.
  void add(const Decimal& y, bool subtract = false);
  // To just so many places. Halves go away from zero.
  void round_to_places(std::int64_t wanted);
  // To so many digits, but the whole part and `least_places` are always kept.
  void round_to_digits(std::int64_t digits, std::int64_t least_places);
  // Its places may become negative.
  void drop_last_zeros();
};

// Exact, whatever the size: below, at or above zero, as x is to y.
int compare(const Decimal& x, const Decimal& y);

// These throw an ArithmeticError for a number that is out of range.
void check_range(const Decimal& x);
[[noreturn]] void refuse_size();
[[noreturn]] void refuse_zero();
// Exact.
Decimal operator-(Decimal x);
Decimal operator+(Decimal x, const Decimal& y);
Decimal operator*(const Decimal& x, const Decimal& y);
// Exact if the result ends within 30 digits. Any other has 15 digits or six places.
Decimal operator/(Decimal x, const Decimal& y);
Decimal square_root(Decimal x);
// The integer that is next below, or else next above, unless x is just an integer.
Decimal integer_beside(Decimal x, bool is_above);

}  // namespace sild
