// A number whose digits fit 64 bits, as nearly every count and price does. It needs no memory: the
// digits are the value's word, and its type says how many of them are places.
// Each operation gives what Decimal would give, or else says that Decimal has to do the work.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "runtime/values.hpp"

namespace sild {

// It stands for units / 10^places.
struct Fixed {
  static constexpr int most_places = 30;

  std::int64_t units = 0;
  int places = 0;

  static std::optional<Fixed> of(Value x) {
    if (x.type < Type::Integer) return {};
    return Fixed{x.word, places_of(x.type)};
  }
  Value value(Spelt spelt = Spelt::AsComputed) const {
    const int rank = static_cast<int>(spelt) * types_in_run + places;
    // NOLINTNEXTLINE(clang-analyzer-optin.core.EnumCastOutOfRange): the kernel names only the first
    return {static_cast<Type>(static_cast<int>(Type::Integer) + rank), units};
  }

  // Only of a short numeral that is spelt just as it would print, with this decimal mark.
  static std::optional<Fixed> parse(std::string_view numeral, char mark = '.') {
    const bool negative = numeral.starts_with('-');
    numeral.remove_prefix(negative ? 1 : 0);
    if (numeral.empty() || numeral.size() > 18) return {};
    if (numeral[0] == '0' && numeral.size() > 1 && numeral[1] != mark) return {};
    Fixed x;
    for (std::size_t i = 0; i < numeral.size(); ++i) {
      if (numeral[i] >= '0' && numeral[i] <= '9') {
        x.units = x.units * 10 + (numeral[i] - '0');
      } else if (numeral[i] == mark && x.places == 0 && i > 0 && i + 1 < numeral.size()) {
        x.places = static_cast<int>(numeral.size() - i - 1);
      } else {
        return {};
      }
    }
    if (negative && x.units == 0) return {};
    return Fixed{negative ? -x.units : x.units, x.places};
  }

  void write(std::string& text, char mark = '.') const {
    std::array<char, most_places + 3> room;  // it is filled from the end
    char* const end = room.data() + room.size();
    char* at = end;
    auto rest = units < 0 ? -static_cast<std::uint64_t>(units) : static_cast<std::uint64_t>(units);
    for (int done = 0; rest != 0 || done <= places; rest /= 10) {
      *--at = static_cast<char>('0' + rest % 10);
      if (++done == places) *--at = mark;
    }
    if (units < 0) *--at = '-';
    text.append(at, end);
  }

  // Each of these says whether the result fits.
  bool widen(int wanted) {
    for (; places < wanted; ++places) {
      if (__builtin_mul_overflow(units, 10, &units)) return false;
    }
    return true;
  }

  bool add(Fixed y, bool subtract = false) {
    return widen(y.places) && y.widen(places) &&
           !(subtract ? __builtin_sub_overflow(units, y.units, &units)
                      : __builtin_add_overflow(units, y.units, &units));
  }

  bool multiply(Fixed y) {
    places += y.places;
    return places <= most_places && !__builtin_mul_overflow(units, y.units, &units);
  }

  // Halves go away from zero.
  bool round(std::int64_t wanted) {
    if (wanted >= places) return wanted <= most_places && widen(static_cast<int>(wanted));
    for (; places > wanted + 1; --places) units /= 10;
    units = units / 10 + units % 10 / 5;
    --places;
    return true;
  }
};

}  // namespace sild
