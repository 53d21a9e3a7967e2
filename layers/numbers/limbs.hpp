// A row of limbs: the digits of a long number, in a base that is a large power of ten. A few need
// no memory of their own, and nearly every number is so short.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

namespace sild {

// A Wide holds the product of two limbs, with room to spare.
#ifdef __SIZEOF_INT128__
using Limb = std::uint64_t;
using Wide = __uint128_t;
inline constexpr std::int64_t limb_digits = 18;
#else
using Limb = std::uint32_t;
using Wide = std::uint64_t;
inline constexpr std::int64_t limb_digits = 9;
#endif

class Limbs {
 public:
  Limbs() = default;
  Limbs(const Limbs& other) : size_(other.size_), few_(other.few_) {
    if (other.many_ != nullptr) copy_many(other);
  }
  Limbs(Limbs&& other) noexcept
      : size_(std::exchange(other.size_, 0)), many_(std::move(other.many_)), few_(other.few_) {}
  Limbs& operator=(Limbs other) noexcept {
    size_ = other.size_;
    many_ = std::move(other.many_);
    few_ = other.few_;
    return *this;
  }
  ~Limbs() = default;

  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  Limb* data() { return many_ == nullptr ? few_.data() : many_->data(); }
  const Limb* data() const { return many_ == nullptr ? few_.data() : many_->data(); }
  Limb back() const { return data()[size_ - 1]; }

  // Any new ones are zero.
  void resize(std::size_t size) {
    if (size > capacity()) spill(size);
    for (Limb* each = data(); size_ < size; ++size_) each[size_] = 0;
    size_ = size;
  }
  void push_back(Limb limb) {
    if (size_ == capacity()) spill(size_ + 1);
    data()[size_++] = limb;
  }
  void drop_last_zeros() {
    for (const Limb* each = data(); size_ > 0 && each[size_ - 1] == 0;) --size_;
  }

 private:
  std::size_t capacity() const { return many_ == nullptr ? few_.size() : many_->size(); }

  [[gnu::noinline]] void spill(std::size_t size) {
    if (many_ == nullptr) many_ = std::make_unique<std::vector<Limb>>(few_.begin(), few_.end());
    many_->resize(size + 2);
  }
  [[gnu::noinline]] void copy_many(const Limbs& other) {
    many_ = std::make_unique<std::vector<Limb>>(*other.many_);
  }

  std::size_t size_ = 0;
  std::unique_ptr<std::vector<Limb>> many_;
  std::array<Limb, 90 / limb_digits> few_{};
};

}  // namespace sild
