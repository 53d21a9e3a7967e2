#include "support/pool.hpp"

#include <algorithm>

#include "library/error.hpp"
#include "library/limits.hpp"

namespace sild {
namespace {

constexpr std::size_t cells_per_block = 512;

std::uint64_t weight(std::size_t bytes) { return bytes / 16; }

void move_first(Slot*& from, Slot*& to) {
  Slot* cell = std::exchange(from, from->next);
  cell->next = std::exchange(to, cell);
}

}  // namespace

static_assert(sizeof(Cell) <= sizeof(Slot));

Pool pool;

// The rare part of making a cell: it may set a new peak, pass the limit, or need more memory.
void Pool::refill() {
  check_room(0);
  empty_bin();
  if (reserve_ == nullptr && !pooled) reserve_ = new Slot{};
  if (reserve_ == nullptr) {
    std::vector<Slot>& block = blocks_.emplace_back(cells_per_block);
    for (auto cell = block.rbegin(); cell != block.rend(); ++cell) {
      cell->next = std::exchange(reserve_, &*cell);
    }
  }
  if (watcher_ != nullptr) watcher_->made(reserve_);
  move_first(reserve_, spare_);
  counts.peak = std::max(counts.peak, counts.live() + 1);
}

void make_room(Value value, Value next) try { pool.refill(); } catch (...) {
  release(value);
  release(next);
  throw;
}

void Pool::empty_bin() {
  while (freed_ != nullptr) {
    if (watcher_ != nullptr) watcher_->freed(freed_);
    move_first(freed_, reserve_);
    if (!pooled) delete std::exchange(reserve_, reserve_->next);
  }
}

void Pool::set_up(std::uint64_t limit, View* told) {
  while ((limit < limit_ || told != nullptr) && spare_ != nullptr) move_first(spare_, reserve_);
  limit_ = limit;
  watcher_ = told;
  bin_ = pooled && told == nullptr ? &spare_ : &freed_;
  empty_bin();
}

void Pool::check_room(std::size_t bytes) const {
  if (counts.live() + ballast_ + weight(bytes) < limit_) return;
  throw limit_error(limit_, "live cells", "--max-cells");
}

void Pool::add_text(std::size_t bytes) noexcept {
  ++counts.allocated;
  counts.peak = std::max(counts.peak, counts.live());
  ballast_ += weight(bytes);
  if (spare_ != nullptr) move_first(spare_, reserve_);  // the text has taken its room
}

void Pool::remove_text(std::size_t bytes) noexcept {
  ++counts.freed;
  ballast_ -= weight(bytes);
}

}  // namespace sild
