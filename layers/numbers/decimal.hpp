// The number that a numeral spells. Binary floating point cannot hold 0.10, and the standard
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
  bool negative = false;
  Natural units;
  std::int64_t places = 0;
  bool whole = false;  // it is an integer: it was written with no point and no exponent

  static Decimal of(std::int64_t units, std::int64_t places = 0);
  static std::optional<Decimal> parse(std::string_view numeral);
  bool is_zero() const { return units.is_zero(); }
  std::optional<std::int64_t> to_integer() const;
  // With no exponent and at least one place.
  std::string text() const;
  // With just this many places, and no point for none. Halves go away from zero.
  std::string text(std::int64_t wanted) const;
};

// Exact, whatever the size: below, at or above zero, as x is to y.
int compare(const Decimal& x, const Decimal& y);

// These and `text` throw an ArithmeticError for a number that is out of range.
void check_range(const Decimal& x);
Decimal operator+(const Decimal& x, const Decimal& y);
Decimal operator*(const Decimal& x, const Decimal& y);
Decimal operator/(const Decimal& x, const Decimal& y);
Decimal square_root(const Decimal& x);
// To the 15 digits that a quotient or a root is given with, and no zeros after the last.
Decimal shortened(Decimal x);
// The integer that is next below, or else next above, unless x is just an integer.
Decimal integer_beside(const Decimal& x, bool is_above);

}  // namespace sild
