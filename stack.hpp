// A stack that grows only when told to, so that a push is just a store.
#pragma once

#include <algorithm>
#include <cstddef>
#include <memory>
#include <span>

namespace sild {

template <typename T>
class Stack {
 public:
  Stack() = default;
  Stack(const Stack&) = delete;
  Stack& operator=(const Stack&) = delete;
  ~Stack() { clear(); }

  bool empty() const { return top_ == bottom_; }
  bool full() const { return top_ == end_; }
  std::size_t size() const { return static_cast<std::size_t>(top_ - bottom_); }
  std::span<T> from(std::size_t index) const { return {bottom_ + index, top_}; }
  T& top(std::size_t below = 0) const { return *(top_ - 1 - below); }

  void push(const T& item) { *top_++ = item; }
  T& pop() { return *--top_; }
  void cut_at(T* item) { top_ = item; }

  // Doubles the room, but to no more than `most` items.
  void grow(std::size_t most) {
    const std::size_t used = size();
    const std::size_t room = std::min(2 * used + 16, most);
    T* moved = std::allocator<T>().allocate(room);
    std::uninitialized_copy(bottom_, top_, moved);
    clear();
    bottom_ = moved;
    top_ = bottom_ + used;
    end_ = bottom_ + room;
  }

  void clear() {
    if (bottom_ != nullptr)
      std::allocator<T>().deallocate(bottom_, static_cast<std::size_t>(end_ - bottom_));
    bottom_ = top_ = end_ = nullptr;
  }

 private:
  T* bottom_ = nullptr;
  T* top_ = nullptr;
  T* end_ = nullptr;
};

}  // namespace sild
