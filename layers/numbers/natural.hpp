// Whole numbers from zero up, of any size: the one arithmetic under decimals and long integers.
// It is school arithmetic on limbs of nine digits. Every such number comes from a numeral and goes
// back to one, and in a base of 10^9 that takes linear time, as it would not in a binary library.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "numbers/limbs.hpp"

namespace sild {

class Natural {
 public:
  Natural() = default;
  explicit Natural(std::uint64_t n);
  // The digits may come in two runs, as they do around a point.
  static Natural parse(std::string_view digits, std::string_view more = {});

  bool is_zero() const { return limbs_.empty(); }
  bool is_odd() const { return !is_zero() && limbs_.data()[0] % 2 == 1; }
  std::int64_t digits() const;  // of which zero has none
  std::int64_t last_zeros() const;
  std::optional<std::uint64_t> to_integer() const;
  // Adds the digits to a text, with zeros in front up to this width.
  void write(std::string& text, std::int64_t width = 1) const;

  Natural& operator+=(const Natural& y);
  Natural& operator-=(const Natural& y);  // which must not be the greater
  // Each multiplies or divides by a power of ten, if that is above zero. The second gives the
  // first digit that it has dropped.
  void shift_up(std::int64_t places);
  unsigned shift_down(std::int64_t places);
  // Gives the remainder. The divisor must not be zero.
  std::uint32_t divide_by(std::uint32_t divisor);
  Natural divide_by(const Natural& divisor);

  // Below, at or above zero, as x is to y.
  friend int compare(const Natural& x, const Natural& y);
  friend Natural operator*(const Natural& x, const Natural& y);
  // Rounded down.
  friend Natural square_root(const Natural& x);

 private:
  void multiply_by(std::uint32_t factor);

  Limbs limbs_;  // the lowest first, and the last is not zero
};

}  // namespace sild
