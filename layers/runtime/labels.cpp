// Making and freeing labels. The hash table here takes the place of the kernel's map.
#include <array>
#include <span>

#include "runtime/hash.hpp"
#include "runtime/heap.hpp"

namespace sild {
namespace {

// Its bytes lie just after it.
struct Entry : NumberedLabel {
  std::uint32_t hash = 0;
  Entry* next = this;  // in its bucket; a private label is in none, and leads to itself
};

std::array<Entry*, 256> first_buckets{};  // so that start-up allocates none
constinit std::span<Entry*> buckets = first_buckets;
std::size_t entries = 0;

Entry*& bucket_for(std::uint32_t hash) { return buckets[hash & (buckets.size() - 1)]; }

Entry* find(std::string_view spelling, std::uint32_t hash) {
  Entry* entry = bucket_for(hash);
  while (entry != nullptr && (entry->hash != hash || entry->text != spelling)) entry = entry->next;
  return entry;
}

[[gnu::noinline]] void add_buckets() {
  const std::size_t size = 2 * buckets.size();
  const std::span<Entry*> old = std::exchange(buckets, {new Entry*[size](), size});
  for (Entry* first : old) {
    while (first != nullptr) {
      Entry* entry = std::exchange(first, first->next);
      entry->next = std::exchange(bucket_for(entry->hash), entry);
    }
  }
  if (old.data() != first_buckets.data()) delete[] old.data();
}

Entry* make_entry(std::string_view spelling) {
  void* memory = Spares::take(sizeof(Entry) + spelling.size(), weight_of(spelling.size()));
  auto* entry = new (memory) Entry;
  char* bytes = static_cast<char*>(memory) + sizeof(Entry);
  entry->text = {bytes, spelling.copy(bytes, spelling.size())};
  return entry;
}

}  // namespace

Value make_private_label(std::string_view spelling) {
  return pointing(Type::Label, make_entry(spelling));
}

const Label* find_label(std::string_view spelling) {
  return find(spelling, static_cast<std::uint32_t>(hash_of(spelling)));
}

Value make_label(std::string_view spelling) {
  const auto hash = static_cast<std::uint32_t>(hash_of(spelling));
  if (const Label* known = find(spelling, hash)) return retain(pointing(Type::Label, known));
  if (entries >= buckets.size()) add_buckets();
  Entry* entry = make_entry(spelling);
  entry->hash = hash;
  entry->next = std::exchange(bucket_for(hash), entry);
  ++entries;
  return pointing(Type::Label, entry);
}

void delete_label(Label* label) noexcept {
  auto* entry = static_cast<Entry*>(label);
  if (entry->number != 0) give_back_number(entry->number);
  if (entry->next != entry) {
    Entry** link = &bucket_for(entry->hash);
    while (*link != entry) link = &(*link)->next;
    *link = entry->next;
    --entries;
  }
  Spares::give_back(entry, sizeof(Entry) + entry->text.size(), weight_of(entry->text.size()));
}

}  // namespace sild
