#include "runtime/small.hpp"

#include <array>
#include <cstdint>
#include <new>
#include <utility>

#include "runtime/pages.hpp"

namespace sild {
namespace {

constexpr std::size_t step = 16;  // as `new` must align
constexpr std::size_t largest = 256;

struct Slot {
  Slot* next;
};

// The heading of a block, whose slots are all of one size.
struct alignas(step) Block {
  std::size_t size;
  Block* next = nullptr;  // of those that have room
  Slot* spare = nullptr;
  std::size_t cut = sizeof(Block);  // the offset of the first slot that has not been used
  std::size_t live = 0;

  bool is_full() const { return spare == nullptr && cut + size > block_size; }
};

std::array<Block*, largest / step + 1> with_room{};

// Tells a block's memory from malloc's. No block is taken whose entry is in use.
std::array<Block*, 4096> directory{};
bool has_started = false;
bool may_grow = false;
bool is_short = false;  // of memory, so that no more is taken ahead of need

std::uintptr_t number_of(const void* memory) {
  return reinterpret_cast<std::uintptr_t>(memory) / block_size;
}
Block*& entry_for(const void* memory) { return directory[number_of(memory) % directory.size()]; }

Block* add_block(std::size_t size) {
  void* memory = may_grow ? try_to_map_block() : nullptr;
  may_grow = memory != nullptr && entry_for(memory) == nullptr;
  if (may_grow) return entry_for(memory) = new (memory) Block{size};
  if (memory != nullptr) unmap_block(memory);
  return nullptr;
}

}  // namespace

void start_small_blocks() {
  has_started = true;
  may_grow = !is_short;
}

void* take_small(std::size_t bytes) noexcept {
  if (!has_started || bytes == 0 || bytes > largest) return nullptr;
  const std::size_t steps = (bytes + step - 1) / step;
  Block*& first = with_room[steps];
  if (first == nullptr && (first = add_block(steps * step)) == nullptr) return nullptr;
  Block& block = *first;
  void* memory =
      block.spare != nullptr
          ? static_cast<void*>(std::exchange(block.spare, block.spare->next))
          : reinterpret_cast<char*>(&block) + std::exchange(block.cut, block.cut + block.size);
  ++block.live;
  if (block.is_full()) first = block.next;
  return memory;
}

bool give_back_small(void* memory) noexcept {
  Block* block = has_started ? entry_for(memory) : nullptr;
  if (block == nullptr || number_of(block) != number_of(memory)) return false;
  if (block->is_full()) block->next = std::exchange(with_room[block->size / step], block);
  block->spare = new (memory) Slot{block->spare};
  --block->live;
  return true;
}

bool trim_small() noexcept {
  is_short = true;
  may_grow = false;
  bool has_trimmed = false;
  for (Block*& first : with_room) {
    for (Block** link = &first; *link != nullptr;) {
      if ((*link)->live == 0) {
        entry_for(*link) = nullptr;
        unmap_block(std::exchange(*link, (*link)->next));
        has_trimmed = true;
      } else {
        link = &(*link)->next;
      }
    }
  }
  return has_trimmed;
}

}  // namespace sild
