// The arithmetic of the builtins, on numbers of any kind.
#pragma once

#include <memory>

#include "numbers/number.hpp"
#include "runtime/builtin.hpp"
#include "runtime/error.hpp"
#include "runtime/limits.hpp"

namespace sild {

extern const Table number_builtins;

// An exact total, to which numbers are added one at a time.
class RunningSum {
 public:
  void add(std::string_view who, Value x) {
    if (std::optional<Fixed> next = Fixed::of(x); next && next->add(short_)) {
      short_ = *next;
    } else {
      add_long(who, x);
    }
  }
  Value sum() const { return make_rounded(total()); }
  Value mean(std::int64_t count) const { return make_number(total() / Decimal::of(count)); }

 private:
  void add_long(std::string_view who, Value x);
  Decimal total() const;

  Fixed short_;
  std::unique_ptr<Decimal> long_;  // of those that did not fit
};

// The sum, difference or product, for a sign of + - or *.
template <char sign>
Value combine(Values values);
Value divide(Values values);
Value sum(Value xs);
Value mean(Value xs);
Value magnitude(Value x);
Value round(Values values);
Value round_down(Value x);
Value round_up(Value x);
// The number that an atom spells, or nil.
Value number(Value x);

}  // namespace sild
