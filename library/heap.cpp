// `new Cell` would take 32 bytes for 24, so cells are cut from blocks.
#include "library/heap.hpp"

#include <array>
#include <map>
#include <memory>

#include "library/error.hpp"
#include "library/plug.hpp"
#include "names.hpp"

namespace sild {
namespace {

constexpr std::size_t cells_per_block = 10'920;  // with malloc's heading, just under 256 KiB

struct Block {
  using Bytes = std::array<std::byte, cells_per_block * sizeof(Cell)>;
  std::unique_ptr<Bytes> bytes;
  std::size_t spare = 0;  // counted only by trim_heap
};

std::map<const void*, Block> blocks;
std::byte* uncut = nullptr;
std::size_t uncut_cells = 0;
Cell* unreported = nullptr;  // freed, but the view has yet to be told
Cell* reported = nullptr;
View* view = nullptr;
std::uint64_t limit = Limits().cells;
std::uint64_t own_cells = 0;
int own_work = 0;

Cell* pop(Cell*& list) { return std::exchange(list, list->next); }
void push(Cell*& list, Cell* cell) { cell->next = std::exchange(list, cell); }

void* cut_cell() {
  if (uncut_cells == 0) {
    // NOLINTNEXTLINE(modernize-make-unique): that would touch every page
    std::unique_ptr<Block::Bytes> bytes(new Block::Bytes);
    std::byte* start = bytes->data();
    blocks[start].bytes = std::move(bytes);
    uncut = start;
    uncut_cells = cells_per_block;
  }
  --uncut_cells;
  return std::exchange(uncut, uncut + sizeof(Cell));
}

Block& block_of(const Cell* cell) { return std::prev(blocks.upper_bound(cell))->second; }

}  // namespace

Cell* LibraryHooks::new_cell() {
  report_freed();
  Cell* cell = !pooled ? new Cell{} : new (reported != nullptr ? pop(reported) : cut_cell()) Cell{};
  if (view == nullptr) return cell;
  push(unreported, cell);  // so that it is not lost if the view throws
  view->made(cell);
  return new (pop(unreported)) Cell{};
}

// Freeing cannot fail, but a view can, so it is told later.
void LibraryHooks::delete_cell(Cell* cell) noexcept {
  if (!pooled && view == nullptr) return delete cell;
  push(unreported, cell);
}

void report_freed() {
  while (unreported != nullptr) {
    if (view != nullptr) view->freed(unreported);
    pooled ? push(reported, pop(unreported)) : delete pop(unreported);
  }
}

void set_up_heap(std::uint64_t new_limit, View* told) {
  limit = new_limit;
  // The limit is checked only at a new peak.
  pool.peak = std::min(pool.peak, std::max(pool.live(), limit + own_cells));
  view = told;
  pool.recycles = true;
  if (!pooled || view != nullptr) stop_recycling();
  report_freed();
}

void LibraryHooks::allow_cells(std::uint64_t live) {
  if (live > limit + own_cells && own_work == 0)
    throw limit_error(limit, "live cells", "--max-cells");
}

void check_room(std::size_t bytes) { hooks->allow_cells(pool.live() + weight_of(bytes)); }

OwnCells::OwnCells() : live_before_(pool.live()) { ++own_work; }

OwnCells::~OwnCells() {
  if (--own_work == 0 && pool.live() > live_before_) own_cells += pool.live() - live_before_;
}

void forget_own_cells() { own_cells = 0; }

// It runs when memory has run out, so it allocates nothing.
bool trim_heap() {
  const auto is_unused = [](const Block& block) { return block.spare == cells_per_block; };
  if (!pooled) return false;
  for (auto& [start, block] : blocks) block.spare = 0;
  for (const Cell* list : {pool.spare, reported}) {
    for (; list != nullptr; list = list->next) ++block_of(list).spare;
  }
  for (Cell** link : {&pool.spare, &reported}) {
    while (*link != nullptr) {
      if (is_unused(block_of(*link))) {
        pop(*link);
      } else {
        link = &(*link)->next;
      }
    }
  }
  return std::erase_if(blocks, [&](const auto& entry) { return is_unused(entry.second); }) > 0;
}

}  // namespace sild
