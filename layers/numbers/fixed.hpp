// The short way for a numeral of up to 18 digits with no exponent, as nearly every price is. It
// gives what Decimal would give, or else nothing, and then Decimal has to do the work.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "runtime/values.hpp"

namespace sild {

// It stands for units / 10^places.
struct Fixed {
  static constexpr int most_digits = 18;

  std::int64_t units = 0;
  int places = 0;

  static std::optional<Fixed> parse(std::string_view numeral) {
    const bool negative = numeral.starts_with('-');
    numeral.remove_prefix(negative ? 1 : 0);
    if (numeral.empty() || numeral.size() > most_digits) return {};
    Fixed x;
    for (std::size_t i = 0; i < numeral.size(); ++i) {
      if (numeral[i] >= '0' && numeral[i] <= '9') {
        x.units = x.units * 10 + (numeral[i] - '0');
      } else if (numeral[i] == '.' && x.places == 0 && i + 1 < numeral.size()) {
        x.places = static_cast<int>(numeral.size() - i - 1);
      } else {
        return {};
      }
    }
    return Fixed{negative ? -x.units : x.units, x.places};
  }

  static std::optional<Fixed> of(Value x) {
    if (x.type == Type::Integer) return Fixed{x.word, 0};
    return x.type == Type::Label ? parse(x.text()) : std::nullopt;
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
    return places <= most_digits && !__builtin_mul_overflow(units, y.units, &units);
  }

  // Halves go away from zero.
  bool round(std::int64_t wanted) {
    if (wanted >= places) return wanted <= most_digits && widen(static_cast<int>(wanted));
    for (; places > wanted + 1; --places) units /= 10;
    units = units / 10 + units % 10 / 5;
    --places;
    return true;
  }

  // Writes it at the end of `room`. It must have at least one place.
  std::string_view text(std::array<char, 24>& room) const {
    char* const end = room.data() + room.size();
    char* at = end;
    auto rest = units < 0 ? -static_cast<std::uint64_t>(units) : static_cast<std::uint64_t>(units);
    const auto put_digit = [&] {
      *--at = static_cast<char>('0' + std::exchange(rest, rest / 10) % 10);
    };
    for (int place = 0; place < places; ++place) put_digit();
    *--at = '.';
    do put_digit();
    while (rest != 0);
    if (units < 0) *--at = '-';
    return {at, static_cast<std::size_t>(end - at)};
  }
};

}  // namespace sild
