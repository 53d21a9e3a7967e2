// Whole numbers from zero up, of any size: the one arithmetic under decimals and long integers.
// It is school arithmetic, in a base that is a power of ten. So rounding to some digits, reading
// and printing all take linear time, as they would not in a binary library.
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
  std::size_t bytes() const { return limbs_.size() * sizeof(Limb); }
  std::int64_t last_zeros() const;
  std::optional<std::uint64_t> to_integer() const;
  // Its first digits, as a number from 0.1 up to 1.
  long double leading() const;
  std::uint64_t hash() const;
  // Adds the digits to a text, with zeros in front up to this width.
  void write(std::string& text, std::int64_t width = 1) const;

  void increment();
  Natural& operator+=(const Natural& y);
  Natural& operator-=(const Natural& y);  // which must not be the greater
  // Each multiplies or divides by a power of ten, if that is above zero. The second says
  // whether it has dropped a half or more.
  void shift_up(std::int64_t places);
  bool shift_down(std::int64_t places);
  // Gives the remainder. The divisor must not be zero.
  Limb divide_by(Limb divisor);
  Natural divide_by(const Natural& divisor);

  // Below, at or above zero, as x is to y.
  friend int compare(const Natural& x, const Natural& y);
  friend Natural operator*(const Natural& x, const Natural& y);
  // Rounded down.
  friend Natural square_root(const Natural& x);

 private:
  void multiply_by(Limb factor);

  Limbs limbs_;  // the lowest first, and the last is not zero
};

}  // namespace sild
