#include "numbers/natural.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <utility>

namespace sild {
namespace {

constexpr std::uint32_t base = 1'000'000'000;
constexpr std::int64_t limb_digits = 9;
constexpr std::array<std::uint32_t, 10> powers_of_ten = {
    1, 10, 100, 1000, 10'000, 100'000, 1'000'000, 10'000'000, 100'000'000, base};

std::uint32_t ten_to(std::int64_t n) { return powers_of_ten[static_cast<std::size_t>(n)]; }
std::uint32_t low(std::uint64_t n) { return static_cast<std::uint32_t>(n % base); }

// Each of these works on a run of limbs, and gives what is carried or borrowed beyond its end.
std::uint32_t add_run(std::uint32_t* x, const std::uint32_t* y, std::size_t size) {
  std::uint32_t carry = 0;
  for (std::size_t i = 0; i < size; ++i) {
    x[i] += y[i] + carry;
    carry = x[i] >= base ? 1 : 0;
    x[i] -= carry * base;
  }
  return carry;
}

std::uint32_t subtract_run(std::uint32_t* x, const std::uint32_t* y, std::size_t size,
                           std::uint64_t factor) {
  std::uint64_t borrow = 0;
  for (std::size_t i = 0; i < size; ++i) {
    const std::uint64_t taken = y[i] * factor + borrow;
    const std::uint32_t is_short = x[i] < low(taken) ? 1 : 0;
    x[i] += is_short * base - low(taken);
    borrow = taken / base + is_short;
  }
  return static_cast<std::uint32_t>(borrow);
}

}  // namespace

Natural::Natural(std::uint64_t n) {
  for (; n != 0; n /= base) limbs_.push_back(low(n));
}

Natural Natural::parse(std::string_view digits, std::string_view more) {
  Natural x;
  const std::size_t left = digits.size() + more.size();
  x.limbs_.resize((left + limb_digits - 1) / limb_digits);
  std::uint32_t* next = x.limbs_.data() + x.limbs_.size();
  std::size_t wanted = (left + limb_digits - 1) % limb_digits + 1;
  std::uint32_t limb = 0;
  for (const std::string_view run : {digits, more}) {
    for (const char digit : run) {
      limb = limb * 10 + static_cast<std::uint32_t>(digit - '0');
      if (--wanted > 0) continue;
      *--next = std::exchange(limb, 0);
      wanted = limb_digits;
    }
  }
  x.limbs_.drop_last_zeros();
  return x;
}

std::int64_t Natural::digits() const {
  if (is_zero()) return 0;
  std::int64_t count = 1;
  while (limbs_.back() >= ten_to(count)) ++count;
  return count + limb_digits * static_cast<std::int64_t>(limbs_.size() - 1);
}

std::int64_t Natural::last_zeros() const {
  if (is_zero()) return 0;
  std::int64_t count = 0;
  const std::uint32_t* limb = limbs_.data();
  for (; *limb == 0; ++limb) count += limb_digits;
  for (std::uint32_t rest = *limb; rest % 10 == 0; rest /= 10) ++count;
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

void Natural::write(std::string& text, std::int64_t width) const {
  text.append(static_cast<std::size_t>(std::max(digits(), width)), '0');
  char* const end = text.data() + text.size();
  for (std::size_t i = 0; i < limbs_.size(); ++i) {
    char* at = end - i * limb_digits;
    for (std::uint32_t rest = limbs_.data()[i]; rest != 0; rest /= 10)
      *--at = static_cast<char>('0' + rest % 10);
  }
}

Natural& Natural::operator+=(const Natural& y) {
  const std::size_t size = y.limbs_.size();
  limbs_.resize(std::max(limbs_.size(), size) + 1);
  std::uint32_t* limb = limbs_.data();
  if (add_run(limb, y.limbs_.data(), size) != 0) {
    for (limb += size; *limb == base - 1; ++limb) *limb = 0;
    ++*limb;
  }
  limbs_.drop_last_zeros();
  return *this;
}

Natural& Natural::operator-=(const Natural& y) {
  std::uint32_t* limb = limbs_.data();
  if (subtract_run(limb, y.limbs_.data(), y.limbs_.size(), 1) != 0) {
    for (limb += y.limbs_.size(); *limb == 0; ++limb) *limb = base - 1;
    --*limb;
  }
  limbs_.drop_last_zeros();
  return *this;
}

void Natural::multiply_by(std::uint32_t factor) {
  std::uint64_t carry = 0;
  std::uint32_t* limb = limbs_.data();
  for (std::size_t i = 0; i < limbs_.size(); ++i, carry /= base) {
    carry += std::uint64_t{limb[i]} * factor;
    limb[i] = low(carry);
  }
  if (carry != 0) limbs_.push_back(low(carry));
}

void Natural::shift_up(std::int64_t places) {
  if (places <= 0 || is_zero()) return;
  multiply_by(ten_to(places % limb_digits));
  const auto whole = static_cast<std::size_t>(places / limb_digits);
  limbs_.resize(limbs_.size() + whole);
  std::uint32_t* limb = limbs_.data();
  for (std::size_t i = limbs_.size(); i-- > 0;) limb[i] = i >= whole ? limb[i - whole] : 0;
}

unsigned Natural::shift_down(std::int64_t places) {
  if (places <= 0) return 0;
  // All but the first digit that is dropped go by whole limbs where they can.
  const auto whole = static_cast<std::size_t>(
      std::min((places - 1) / limb_digits, static_cast<std::int64_t>(limbs_.size())));
  if (whole > 0) std::copy(limbs_.data() + whole, limbs_.data() + limbs_.size(), limbs_.data());
  limbs_.resize(limbs_.size() - whole);
  const std::int64_t rest = (places - 1) % limb_digits;
  return divide_by(ten_to(rest + 1)) / ten_to(rest);
}

std::uint32_t Natural::divide_by(std::uint32_t divisor) {
  std::uint64_t rest = 0;
  std::uint32_t* limb = limbs_.data();
  for (std::size_t i = limbs_.size(); i-- > 0; rest %= divisor) {
    rest = rest * base + limb[i];
    limb[i] = static_cast<std::uint32_t>(rest / divisor);
  }
  limbs_.drop_last_zeros();
  return static_cast<std::uint32_t>(rest);
}

// Long division. Both are first scaled so that the divisor's top limb is at least half the base.
// Then the guess at each limb of the quotient, from the top limbs alone, is at most two too high.
Natural Natural::divide_by(const Natural& divisor) {
  if (compare(*this, divisor) < 0) return std::exchange(*this, {});
  const std::size_t size = divisor.limbs_.size();
  if (size == 1) return Natural(divide_by(divisor.limbs_.back()));
  const std::uint32_t scale = base / (divisor.limbs_.back() + 1);
  Natural by = divisor;
  Natural rest = *this;
  by.multiply_by(scale);
  rest.multiply_by(scale);
  rest.limbs_.resize(limbs_.size() + 1);
  limbs_.resize(limbs_.size() - size + 1);
  for (std::size_t i = limbs_.size(); i-- > 0;) {
    std::uint32_t* part = rest.limbs_.data() + i;
    std::uint64_t guess = (std::uint64_t{part[size]} * base + part[size - 1]) / by.limbs_.back();
    guess = std::min<std::uint64_t>(guess, base - 1);
    std::int64_t top = std::exchange(part[size], 0);
    top -= subtract_run(part, by.limbs_.data(), size, guess);
    for (; top < 0; --guess) top += add_run(part, by.limbs_.data(), size);
    limbs_.data()[i] = low(guess);
  }
  limbs_.drop_last_zeros();
  rest.divide_by(scale);
  return rest;
}

int compare(const Natural& x, const Natural& y) {
  if (x.limbs_.size() != y.limbs_.size()) return x.limbs_.size() < y.limbs_.size() ? -1 : 1;
  for (std::size_t i = x.limbs_.size(); i-- > 0;) {
    const std::uint32_t a = x.limbs_.data()[i];
    const std::uint32_t b = y.limbs_.data()[i];
    if (a != b) return a < b ? -1 : 1;
  }
  return 0;
}

Natural operator*(const Natural& x, const Natural& y) {
  Natural product;
  product.limbs_.resize(x.limbs_.size() + y.limbs_.size());
  const std::uint32_t* other = y.limbs_.data();
  for (std::size_t i = 0; i < x.limbs_.size(); ++i) {
    const std::uint64_t factor = x.limbs_.data()[i];
    std::uint32_t* row = product.limbs_.data() + i;
    std::uint64_t carry = 0;
    for (std::size_t j = 0; j < y.limbs_.size(); ++j, carry /= base) {
      carry += row[j] + factor * other[j];
      row[j] = low(carry);
    }
    row[y.limbs_.size()] = low(carry);
  }
  product.limbs_.drop_last_zeros();
  return product;
}

// Newton's method comes down to the root from any guess above it. The first 18 digits give one.
Natural square_root(const Natural& x) {
  if (x.is_zero()) return x;
  const std::int64_t pairs = std::max<std::int64_t>(x.digits() - 17, 0) / 2;
  Natural first = x;
  first.shift_down(2 * pairs);
  const double estimate = std::sqrt(static_cast<double>(first.to_integer().value_or(0)));
  Natural root(static_cast<std::uint64_t>(estimate) + 2);
  root.shift_up(pairs);
  while (true) {
    Natural next = x;
    next.divide_by(root);
    (next += root).divide_by(2);
    if (compare(next, root) >= 0) return root;
    root = std::move(next);
  }
}

}  // namespace sild
