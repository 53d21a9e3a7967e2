#include "numbers/natural.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <utility>

#include "runtime/hash.hpp"

namespace sild {
namespace {

constexpr std::array<Limb, limb_digits + 1> powers_of_ten = [] {
  std::array<Limb, limb_digits + 1> all{1};
  for (std::size_t i = 1; i < all.size(); ++i) all[i] = 10 * all[i - 1];
  return all;
}();
constexpr Limb base = powers_of_ten.back();

Limb ten_to(std::int64_t n) { return powers_of_ten[static_cast<std::size_t>(n)]; }

// Divides, and gives the remainder.
Limb divide(Wide& n, Limb divisor) {
  const Wide before = std::exchange(n, n / divisor);
  return static_cast<Limb>(before) - static_cast<Limb>(n) * divisor;
}

// A division takes as long as several products. So for a divisor that is known beforehand, these
// two multiply by its reciprocal, as a fraction of a power of two.
constexpr unsigned limb_bits = 8 * sizeof(Limb);
constexpr unsigned base_bits = static_cast<unsigned>(std::bit_width(base));

class PowerOfTen {
 public:
  constexpr PowerOfTen() = default;
  constexpr explicit PowerOfTen(Limb power)
      : power_(power),
        shift_(base_bits + static_cast<unsigned>(std::bit_width(power))),
        reciprocal_(static_cast<Limb>((Wide{1} << shift_) / power + 1)) {}

  // The digits of a limb in front of this power, and those behind it.
  std::pair<Limb, Limb> split(Limb limb) const {
    const auto first = static_cast<Limb>(Wide{limb} * reciprocal_ >> shift_);
    return {first, limb - first * power_};
  }

 private:
  Limb power_ = 1;
  unsigned shift_ = 0;
  Limb reciprocal_ = 1;
};

constexpr auto divisors = [] {
  std::array<PowerOfTen, powers_of_ten.size()> all{};
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = PowerOfTen(powers_of_ten[i]);
  return all;
}();

// Leaves what is to be carried, and gives the rest. The estimate is at most two too low.
Limb take_limb(Wide& n) {
  constexpr auto reciprocal = static_cast<Limb>((Wide{1} << (limb_bits + base_bits - 1)) / base);
  if (n >> (limb_bits + base_bits - 1) != 0) return divide(n, base);
  const auto carry =
      static_cast<Limb>(Wide{static_cast<Limb>(n >> (base_bits - 1))} * reciprocal >> limb_bits);
  const Limb rest = static_cast<Limb>(n) - carry * base;
  const Limb more = (rest >= base ? 1U : 0U) + (rest >= 2 * base ? 1U : 0U);
  n = carry + more;
  return rest - more * base;
}

// Each of these works on a run of limbs, and gives what is carried or borrowed beyond its end.
Limb add_run(Limb* x, const Limb* y, std::size_t size) {
  Limb carry = 0;
  for (std::size_t i = 0; i < size; ++i) {
    x[i] += y[i] + carry;
    carry = x[i] >= base ? 1 : 0;
    x[i] -= carry * base;
  }
  return carry;
}

Limb subtract_run(Limb* x, const Limb* y, std::size_t size, Limb factor) {
  Limb borrow = 0;
  for (std::size_t i = 0; i < size; ++i) {
    Wide taken = Wide{y[i]} * factor + borrow;
    const Limb low = factor == 1 ? static_cast<Limb>(std::exchange(taken, 0)) : take_limb(taken);
    const Limb is_short = x[i] < low ? 1 : 0;
    x[i] += is_short * base - low;
    borrow = static_cast<Limb>(taken) + is_short;
  }
  return borrow;
}

}  // namespace

Natural::Natural(std::uint64_t n) {
  for (; n != 0; n /= base) limbs_.push_back(static_cast<Limb>(n % base));
}

Natural Natural::parse(std::string_view digits, std::string_view more) {
  Natural x;
  const std::size_t left = digits.size() + more.size();
  x.limbs_.resize((left + limb_digits - 1) / limb_digits);
  Limb* next = x.limbs_.data() + x.limbs_.size();
  std::size_t wanted = (left + limb_digits - 1) % limb_digits + 1;
  Limb limb = 0;
  for (const std::string_view run : {digits, more}) {
    for (const char digit : run) {
      limb = limb * 10 + static_cast<Limb>(digit - '0');
      if (--wanted > 0) continue;
      *--next = std::exchange(limb, 0);
      wanted = limb_digits;
    }
  }
  x.limbs_.drop_last_zeros();
  return x;
}

// A bit is worth 0.3 of a digit, which leaves a doubt of one.
std::int64_t Natural::digits() const {
  if (is_zero()) return 0;
  const auto least = static_cast<std::int64_t>(std::bit_width(limbs_.back())) * 1233 / 4096;
  return least + (limbs_.back() >= ten_to(least) ? 1 : 0) +
         limb_digits * static_cast<std::int64_t>(limbs_.size() - 1);
}

std::int64_t Natural::last_zeros() const {
  if (is_zero()) return 0;
  std::int64_t count = 0;
  const Limb* limb = limbs_.data();
  for (; *limb == 0; ++limb) count += limb_digits;
  for (Limb rest = *limb; rest % 10 == 0; rest /= 10) ++count;
  return count;
}

std::optional<std::uint64_t> Natural::to_integer() const {
  std::uint64_t n = 0;
  for (std::size_t i = limbs_.size(); i-- > 0;) {
    if (__builtin_mul_overflow(n, base, &n) || __builtin_add_overflow(n, limbs_.data()[i], &n))
      return {};
  }
  return n;
}

long double Natural::leading() const {
  if (is_zero()) return 0;
  long double top = 0;
  for (std::size_t i = limbs_.size() - std::min<std::size_t>(limbs_.size(), 4); i < limbs_.size();
       ++i)
    top = top / base + static_cast<long double>(limbs_.data()[i]);
  return top / static_cast<long double>(ten_to((digits() - 1) % limb_digits + 1));
}

std::uint64_t Natural::hash() const {
  std::uint64_t all = 0;
  for (std::size_t i = 0; i < limbs_.size(); ++i) all = stirred(all + limbs_.data()[i]);
  return all;
}

void Natural::write(std::string& text, std::int64_t width) const {
  text.append(static_cast<std::size_t>(std::max(digits(), width)), '0');
  char* const end = text.data() + text.size();
  for (std::size_t i = 0; i < limbs_.size(); ++i) {
    char* at = end - i * limb_digits;
    for (Limb rest = limbs_.data()[i]; rest != 0; rest /= 10)
      *--at = static_cast<char>('0' + rest % 10);
  }
}

void Natural::increment() {
  Limb* limb = limbs_.data();
  for (std::size_t i = 0; i < limbs_.size(); limb[i++] = 0) {
    if (++limb[i] != base) return;
  }
  limbs_.push_back(1);
}

Natural& Natural::operator+=(const Natural& y) {
  const std::size_t size = y.limbs_.size();
  limbs_.resize(std::max(limbs_.size(), size) + 1);
  Limb* limb = limbs_.data();
  if (add_run(limb, y.limbs_.data(), size) != 0) {
    for (limb += size; *limb == base - 1; ++limb) *limb = 0;
    ++*limb;
  }
  limbs_.drop_last_zeros();
  return *this;
}

Natural& Natural::operator-=(const Natural& y) {
  Limb* limb = limbs_.data();
  if (subtract_run(limb, y.limbs_.data(), y.limbs_.size(), 1) != 0) {
    for (limb += y.limbs_.size(); *limb == 0; ++limb) *limb = base - 1;
    --*limb;
  }
  limbs_.drop_last_zeros();
  return *this;
}

void Natural::multiply_by(Limb factor) {
  Wide carry = 0;
  Limb* limb = limbs_.data();
  for (std::size_t i = 0; i < limbs_.size(); ++i)
    limb[i] = take_limb(carry += Wide{limb[i]} * factor);
  if (carry != 0) limbs_.push_back(static_cast<Limb>(carry));
}

// The first digits of each limb move to the end of the next.
void Natural::shift_up(std::int64_t places) {
  if (places <= 0 || is_zero()) return;
  const auto whole = static_cast<std::size_t>(places / limb_digits);
  const Limb factor = ten_to(places % limb_digits);
  const PowerOfTen staying = divisors[static_cast<std::size_t>(limb_digits - places % limb_digits)];
  const std::size_t size = limbs_.size();
  limbs_.resize(size + whole + 1);
  Limb* limb = limbs_.data();
  for (std::size_t i = size; i-- > 0;) {
    const auto [first, last] = staying.split(std::exchange(limb[i], 0));
    limb[i + whole + 1] += first;
    limb[i + whole] = last * factor;
  }
  limbs_.drop_last_zeros();
}

// The last digits of each limb move to the start of the one before.
bool Natural::shift_down(std::int64_t places) {
  if (places <= 0) return false;
  const auto whole = static_cast<std::size_t>(
      std::min((places - 1) / limb_digits, static_cast<std::int64_t>(limbs_.size())));
  const std::int64_t part = (places - 1) % limb_digits + 1;
  const std::size_t size = limbs_.size() - whole;
  Limb* limb = limbs_.data();
  const PowerOfTen moving = divisors[static_cast<std::size_t>(part)];
  const Limb factor = ten_to(limb_digits - part);
  Limb dropped = 0;
  for (std::size_t i = 0; i < size; ++i) {
    const auto [first, last] = moving.split(limb[whole + i]);
    (i > 0 ? limb[i - 1] : dropped) += last * factor;
    limb[i] = first;
  }
  limbs_.resize(size);
  limbs_.drop_last_zeros();
  return dropped >= base / 2;
}

Limb Natural::divide_by(Limb divisor) {
  Limb rest = 0;
  Limb* limb = limbs_.data();
  for (std::size_t i = limbs_.size(); i-- > 0;) {
    Wide part = Wide{rest} * base + limb[i];
    rest = divide(part, divisor);
    limb[i] = static_cast<Limb>(part);
  }
  limbs_.drop_last_zeros();
  return rest;
}

// Long division. Both are first scaled so that the divisor's top limb is at least half the base.
// Then the guess at each limb of the quotient, from the top limbs alone, is at most two too high.
Natural Natural::divide_by(const Natural& divisor) {
  if (compare(*this, divisor) < 0) return std::exchange(*this, {});
  const std::size_t size = divisor.limbs_.size();
  if (size == 1) return Natural(divide_by(divisor.limbs_.back()));
  const Limb scale = base / (divisor.limbs_.back() + 1);
  Natural by = divisor;
  Natural rest = *this;
  by.multiply_by(scale);
  rest.multiply_by(scale);
  rest.limbs_.resize(limbs_.size() + 1);
  limbs_.resize(limbs_.size() - size + 1);
  for (std::size_t i = limbs_.size(); i-- > 0;) {
    Limb* part = rest.limbs_.data() + i;
    const Wide estimate = (Wide{part[size]} * base + part[size - 1]) / by.limbs_.back();
    auto guess = static_cast<Limb>(std::min<Wide>(estimate, base - 1));
    auto top = static_cast<std::int64_t>(std::exchange(part[size], 0));
    top -= static_cast<std::int64_t>(subtract_run(part, by.limbs_.data(), size, guess));
    for (; top < 0; --guess)
      top += static_cast<std::int64_t>(add_run(part, by.limbs_.data(), size));
    limbs_.data()[i] = guess;
  }
  limbs_.drop_last_zeros();
  rest.divide_by(scale);
  return rest;
}

int compare(const Natural& x, const Natural& y) {
  if (x.limbs_.size() != y.limbs_.size()) return x.limbs_.size() < y.limbs_.size() ? -1 : 1;
  for (std::size_t i = x.limbs_.size(); i-- > 0;) {
    const Limb a = x.limbs_.data()[i];
    const Limb b = y.limbs_.data()[i];
    if (a != b) return a < b ? -1 : 1;
  }
  return 0;
}

// Each limb of the product is a sum of products. Dividing is slow, so the sum is carried only at
// its end, or when a Wide is nearly full.
Natural operator*(const Natural& x, const Natural& y) {
  constexpr Wide nearly_full = ~Wide{0} - Wide{base} * base;
  Natural product;
  if (x.is_zero() || y.is_zero()) return product;
  const std::size_t last_x = x.limbs_.size() - 1;
  const std::size_t last_y = y.limbs_.size() - 1;
  product.limbs_.resize(last_x + last_y + 2);
  const Limb* a = x.limbs_.data();
  const Limb* b = y.limbs_.data();
  Limb* limb = product.limbs_.data();
  Wide sum = 0;
  for (std::size_t at = 0; at <= last_x + last_y; ++at) {
    Wide carry = 0;
    for (std::size_t i = at - std::min(at, last_y); i <= std::min(at, last_x); ++i) {
      sum += Wide{a[i]} * b[at - i];
      if (sum <= nearly_full) continue;
      const Limb low = take_limb(sum);
      carry += std::exchange(sum, low);
    }
    limb[at] = take_limb(sum);
    sum += carry;
  }
  limb[last_x + last_y + 1] = static_cast<Limb>(sum);
  product.limbs_.drop_last_zeros();
  return product;
}

// Newton's method comes down to the root from any guess above it. The first 30 digits give one.
Natural square_root(const Natural& x) {
  if (x.is_zero()) return x;
  const std::int64_t pairs = std::max<std::int64_t>(x.digits() - 29, 0) / 2;
  const double first = static_cast<double>(x.leading()) *
                       std::pow(10.0, static_cast<double>(x.digits() - 2 * pairs));
  Natural root(static_cast<std::uint64_t>(std::sqrt(first)) + 3);
  root.shift_up(pairs);
  do {
    Natural next = x;
    next.divide_by(root);
    (root += next).divide_by(2);
  } while (compare(root * root, x) > 0);
  return root;
}

}  // namespace sild
