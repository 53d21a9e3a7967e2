// The number that a numeral spells. Binary floating point cannot hold 0.10, and the standard
// library has nothing that can, so this is school arithmetic on a string of digits.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace sild {

// It stands for digits / 10^places.
struct Decimal {
  bool negative = false;
  std::string digits;  // with no leading zero, so zero has none
  std::int64_t places = 0;
  bool whole = false;  // it was written with no point and no exponent

  static std::optional<Decimal> parse(std::string_view numeral);
  std::optional<std::int64_t> to_integer() const;
  // With no exponent and at least one place.
  std::string text() const;
  // With just this many places, and no point for none. Halves go away from zero.
  std::string text(std::int64_t wanted) const;
};

// Exact, whatever the size: below, at or above zero, as x is to y.
int compare(const Decimal& x, const Decimal& y);

// These and `text` throw an ArithmeticError for a number that is out of range.
Decimal operator+(const Decimal& x, const Decimal& y);
Decimal operator*(const Decimal& x, const Decimal& y);
Decimal operator/(const Decimal& x, const Decimal& y);
Decimal square_root(const Decimal& x);

}  // namespace sild
