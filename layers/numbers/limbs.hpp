// A row of machine words. A few need no memory of their own, and nearly every number is so short.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace sild {

class Limbs {
 public:
  std::size_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  std::uint32_t* data() { return many_.empty() ? few_.data() : many_.data(); }
  const std::uint32_t* data() const { return many_.empty() ? few_.data() : many_.data(); }
  std::uint32_t back() const { return data()[size_ - 1]; }

  // Any new ones are zero.
  void resize(std::size_t size) {
    if (size > std::max(few_.size(), many_.size())) spill(size);
    for (std::uint32_t* each = data(); size_ < size; ++size_) each[size_] = 0;
    size_ = size;
  }
  void push_back(std::uint32_t limb) {
    if (size_ == std::max(few_.size(), many_.size())) spill(size_ + 1);
    data()[size_++] = limb;
  }
  void drop_last_zeros() {
    for (const std::uint32_t* each = data(); size_ > 0 && each[size_ - 1] == 0;) --size_;
  }

 private:
  [[gnu::noinline]] void spill(std::size_t size) {
    if (many_.empty()) many_.assign(few_.begin(), few_.end());
    many_.resize(size + 2);
  }

  std::size_t size_ = 0;
  std::array<std::uint32_t, 8> few_{};
  std::vector<std::uint32_t> many_;
};

}  // namespace sild
