#include "library/trie.hpp"

#include <algorithm>
#include <bit>

#include "library/keys.hpp"
#include "runtime/hash.hpp"
#include "runtime/heap.hpp"

namespace sild {
namespace {

constexpr unsigned digit_bits = 5;
constexpr unsigned hash_bits = 50;
constexpr std::uint64_t all_hash_bits = (std::uint64_t{1} << hash_bits) - 1;

std::uint64_t short_hash(Value key) {
  const std::uint64_t hash = hash_of_key(key);
  return (hash + (hash > all_hash_bits ? stirred(hash >> hash_bits) : 0)) & all_hash_bits;
}

// It owns a key and its value; or else, with no key, a node below.
struct Slot {
  std::uint64_t hash : hash_bits;
  Type key_type : 7;
  Type value_type : 7;
  std::int64_t key_word;
  std::int64_t value_word;

  static Slot of(std::uint64_t hash, Value key, Value value) {
    Slot slot{0, key.type, value.type, key.word, value.word};
    slot.hash = hash & all_hash_bits;
    return slot;
  }
  Value key() const { return {key_type, key_word}; }
  Value value() const { return {value_type, value_word}; }
  bool is_node() const { return key_type == Type::Unbound; }
  bool has_key(std::uint64_t its_hash, Value wanted) const {
    return hash == its_hash && are_equal(key(), wanted);
  }
};

constexpr Value no_key{Type::Unbound, 0};

// All the hashes below a node agree, but for their last `free_bits`. The first five of those are
// the digit that chooses a slot. So neighbouring integers share a node, and a level on which all
// the keys agree takes none. With no free bits, a node is a plain row of keys that have one hash.
struct Node final : Boxed {
  Node() : Boxed(Boxed::Table) {}

  std::uint8_t free_bits = 0;
  std::uint32_t digits = 0;  // the set of those that have a slot
  std::uint32_t count = 0;   // of the slots, which lie just after the node
  std::uint32_t room = 0;
  std::size_t size = 0;  // of the table, in its root
  Node* next_dead = nullptr;

  static std::size_t bytes(std::uint32_t room) { return sizeof(Node) + room * sizeof(Slot); }
  static Node* make(std::uint32_t room) {
    Node* node = new (Spares::take(bytes(room), bytes(room) / sizeof(Cell))) Node;
    node->room = room;
    return node;
  }
  void discard() noexcept { Spares::give_back(this, bytes(room), bytes(room) / sizeof(Cell)); }

  std::span<Slot> slots() { return {reinterpret_cast<Slot*>(this + 1), count}; }
  bool covers(std::uint64_t hash) { return (hash ^ slots()[0].hash) >> free_bits == 0; }
  std::uint32_t digit_of(std::uint64_t hash) const {
    return free_bits == 0 ? 0 : 1U << (hash >> (free_bits - digit_bits) & 31U);
  }
  std::size_t index_of(std::uint32_t digit) const {
    if (digits == UINT32_MAX) return static_cast<std::size_t>(std::countr_zero(digit));
    return static_cast<std::size_t>(std::popcount(digits & (digit - 1)));
  }

  // The slot in which a key would have to be, or below which; or null.
  Slot* slot_for(std::uint64_t hash, Value key) {
    if (free_bits != 0)
      return (digits & digit_of(hash)) != 0 ? &slots()[index_of(digit_of(hash))] : nullptr;
    for (Slot& slot : slots()) {
      if (slot.has_key(hash, key)) return &slot;
    }
    return nullptr;
  }

  // There must be room.
  void add(Slot slot) {
    const std::size_t index = free_bits == 0 ? count : index_of(digit_of(slot.hash));
    digits |= digit_of(slot.hash);
    ++count;
    std::shift_right(slots().begin() + static_cast<std::ptrdiff_t>(index), slots().end(), 1);
    slots()[index] = slot;
  }

  // Gives the slot, with what it owns.
  Slot take(Slot* slot) {
    const Slot taken = *slot;
    std::shift_left(slot, slots().data() + count--, 1);
    digits &= ~digit_of(taken.hash);
    return taken;
  }

  std::string_view type_name() const override { return "table"; }

  // A node that dies while another is being freed waits in a list of the dead nodes themselves. So
  // tables can nest to any depth, and freeing them needs no stack.
  void free() noexcept override {
    static Node* dead = nullptr;
    static bool is_freeing = false;
    next_dead = std::exchange(dead, this);
    if (std::exchange(is_freeing, true)) return;
    while (dead != nullptr) {
      Node* node = std::exchange(dead, dead->next_dead);
      for (const Slot& slot : node->slots()) {
        release(slot.key());
        release(slot.value());
      }
      node->discard();
    }
    is_freeing = false;
  }
};

Node* node_of(Value x) { return static_cast<Node*>(boxed(x)); }

// Makes the node of a slot one that only the slot owns, with room for so many more.
Node* make_own(Slot& above, std::uint32_t more) {
  Node* node = node_of(above.value());
  const bool is_shared = node->owners > 1;
  if (!is_shared && node->count + more <= node->room) return node;
  Node* copy = Node::make(is_shared ? node->count + more : std::bit_ceil(node->count + more));
  copy->free_bits = node->free_bits;
  copy->digits = node->digits;
  copy->count = node->count;
  std::copy(node->slots().begin(), node->slots().end(), copy->slots().begin());
  above.value_word = copy->value().word;
  if (!is_shared) return node->discard(), copy;
  --node->owners;
  for (const Slot& slot : copy->slots()) {
    retain(slot.key());
    retain(slot.value());
  }
  forms_run += copy->count;  // compiled code may not have to copy, so this makes code hot
  return copy;
}

// Puts a node in the place of a slot, with that slot in it, and room for a key of this hash.
Node* branch(Slot& slot, std::uint64_t hash) {
  Node* node = Node::make(2);
  const auto differing = static_cast<unsigned>(std::bit_width(slot.hash ^ hash));
  node->free_bits =
      static_cast<std::uint8_t>((differing + digit_bits - 1) / digit_bits * digit_bits);
  node->add(slot);
  slot = Slot::of(slot.hash, no_key, node->value());
  return node;
}

// The table's own slot, which lets the root be treated as any other node is.
struct Top {
  explicit Top(Owned table) : size(count_entries(table)) {
    slot = Slot::of(node_of(table)->slots()[0].hash, no_key, table);
    table.take();
  }
  Top(const Top&) = delete;
  Top& operator=(const Top&) = delete;
  ~Top() { release(slot.value()); }

  Value table() const {
    node_of(slot.value())->size = size;
    return retain(slot.value());
  }

  Slot slot{};
  std::size_t size;
};

// The key must be there. Says whether the node is left empty. One with a single slot gives way to
// it.
bool remove(Slot& above, std::uint64_t hash, Value key, bool is_root) {
  Node* node = make_own(above, 0);
  Slot* slot = node->slot_for(hash, key);
  if (!slot->is_node() || remove(*slot, hash, key, false)) {
    const Slot taken = node->take(slot);
    release(taken.key());
    release(taken.value());
  }
  if (node->count != 1 || is_root) return node->count == 0;
  above = node->slots()[0];
  node->discard();
  return false;
}

void gather(Node* node, std::vector<Entry>& entries) {
  for (const Slot& slot : node->slots())
    slot.is_node() ? gather(node_of(slot.value()), entries)
                   : entries.push_back({slot.key(), slot.value()});
}

}  // namespace

std::size_t count_entries(Value table) { return is_true(table) ? node_of(table)->size : 0; }

Value value_in(Value table, Value key) {
  if (!is_true(table)) return no_key;
  const std::uint64_t hash = short_hash(key);
  const Slot* slot = node_of(table)->slot_for(hash, key);
  while (slot != nullptr && slot->is_node()) slot = node_of(slot->value())->slot_for(hash, key);
  return slot != nullptr && slot->has_key(hash, key) ? slot->value() : no_key;
}

Value with_entry(Owned table, Value key, Value value) {
  const std::uint64_t hash = short_hash(key);
  const auto add_to = [&](Node* node, Top& top) {
    node->add(Slot::of(hash, retain(key), retain(value)));
    ++top.size;
    return top.table();
  };
  if (!is_true(table)) {
    Node* root = Node::make(2);
    root->free_bits = digit_bits;
    root->size = 1;
    root->add(Slot::of(hash, retain(key), retain(value)));
    return root->value();
  }
  Top top(table.take());
  Slot* slot = &top.slot;
  while (slot->is_node() && node_of(slot->value())->covers(hash)) {
    Node* const node = node_of(slot->value());
    const Slot* const next = node->slot_for(hash, key);
    if (next == nullptr) return add_to(make_own(*slot, 1), top);
    const auto index = static_cast<std::size_t>(next - node->slots().data());
    slot = &make_own(*slot, 0)->slots()[index];
  }
  if (slot->is_node() || !slot->has_key(hash, key)) return add_to(branch(*slot, hash), top);
  release(std::exchange(*slot, Slot::of(hash, slot->key(), retain(value))).value());
  return top.table();
}

Value without_entry(Owned table, Value key) {
  if (value_in(table, key).type == Type::Unbound) return table.take();
  if (count_entries(table) == 1) return nil;
  Top top(table.take());
  remove(top.slot, short_hash(key), key, true);
  --top.size;
  return top.table();
}

std::vector<Entry> entries_of(Value table) {
  std::vector<Entry> entries;
  entries.reserve(count_entries(table));
  if (is_true(table)) gather(node_of(table), entries);
  return entries;
}

}  // namespace sild
