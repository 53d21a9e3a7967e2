// Keeps a note of each cell and text that heap.cpp makes.
#include "watch.hpp"

#include <array>
#include <cstdlib>
#include <map>

#include "cell.hpp"

namespace watch {
namespace {

// The notes must not take their own memory from `new`, which reports to them.
template <typename T>
struct FromMalloc {
  using value_type = T;
  FromMalloc() = default;
  template <typename Other>
  FromMalloc(const FromMalloc<Other>&) {}
  T* allocate(std::size_t count) {
    void* memory = std::malloc(count * sizeof(T));
    return memory != nullptr ? static_cast<T*>(memory) : throw std::bad_alloc();
  }
  void deallocate(T* memory, std::size_t) { std::free(memory); }
  bool operator==(const FromMalloc&) const = default;
};

struct Note {
  std::array<char, 64> what{};
  const char* block = nullptr;  // once it is freed, the memory that it was in
  std::size_t size = 0;
};

using Notes =
    std::map<const char*, Note, std::less<>, FromMalloc<std::pair<const char* const, Note>>>;

// It is never destroyed, for memory is freed until the very end.
Notes* notes = nullptr;
std::size_t left = 0;
std::size_t cells_made = 0;

const char* bytes(const void* address) { return static_cast<const char*>(address); }

sild::Value noted(sild::Value made, std::string_view kind, std::string_view text = "") {
  if (notes == nullptr) return made;
  const auto [entry, is_new] = notes->try_emplace(bytes(made.counted()));
  if (!is_new) return made;  // a label that is alive already
  ++left;
  if (made.is_cell()) ++cells_made;
  char* what = entry->second.what.data();
  text.copy(what + kind.copy(what, kind.size()), 24);
  return made;
}

sild::Value noted_cell(sild::Value cell) {
  using sild::Type;
  const sild::Value held = cell.cell()->value();
  switch (held.type) {
    case Type::Label: return noted(cell, "the cell that held the label ", held.text());
    case Type::String: return noted(cell, "the cell that held the string ", held.text());
    case Type::Code: return noted(cell, "the cell of a procedure");
    case Type::List: return noted(cell, "a cell that held a list");
    case Type::Nil: return noted(cell, "a cell that held ()");
    case Type::Builtin: return noted(cell, "a cell that held a reserved word");
    default: return noted(cell, held.is_cell() ? "a cell that held a procedure" : "a cell");
  }
}

}  // namespace

void start() {
  notes = new (FromMalloc<Notes>().allocate(1)) Notes;
  catch_uses_of_freed_memory();
}

std::size_t count_left() { return left; }
std::size_t count_cells_made() { return cells_made; }

void note_block_made(const void* block, std::size_t size) {
  if (notes != nullptr)
    notes->erase(notes->lower_bound(bytes(block)), notes->lower_bound(bytes(block) + size));
}

void note_block_freed(const void* block, std::size_t size) {
  if (notes == nullptr) return;
  auto note = notes->lower_bound(bytes(block));
  for (; note != notes->end() && note->first < bytes(block) + size; ++note, --left) {
    note->second.block = bytes(block);
    note->second.size = size;
  }
}

// A label lies in the middle of its block, so the note may come after the address or before it.
const char* what_was_at(const void* address) {
  auto note = notes->upper_bound(bytes(address));
  const auto holds_it = [&] {
    const Note& freed = note->second;
    return freed.block != nullptr && freed.block - header_size <= address &&
           address < freed.block + freed.size;
  };
  if (note != notes->end() && holds_it()) return note->second.what.data();
  if (note != notes->begin() && (--note, holds_it())) return note->second.what.data();
  return "some memory that was not a cell";
}

}  // namespace watch

namespace sild {

// These are heap.cpp's own, as the Makefile has renamed them.
Value unwatched_cell(Owned value, Owned next, Place place);
Value unwatched_binding(const Label* name, Owned value, Owned next);
Value unwatched_string(std::string_view text);
Value unwatched_label(std::string_view spelling);

Value make_cell(Owned value, Owned next, Place place) {
  return watch::noted_cell(unwatched_cell(value.take(), next.take(), place));
}
Value make_binding(const Label* name, Owned value, Owned next) {
  return watch::noted(unwatched_binding(name, value.take(), next.take()), "the binding of ",
                      name->text);
}
Value make_string(std::string_view text) {
  return watch::noted(unwatched_string(text), "the string ", text);
}
Value make_label(std::string_view spelling) {
  return watch::noted(unwatched_label(spelling), "the label ", spelling);
}

}  // namespace sild
