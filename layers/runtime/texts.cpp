// Making and freeing strings and labels. Every decimal is a label, so a calculation makes and frees
// one at each step: the table here takes the place of the kernel's set, and is made for that.
#include <array>
#include <span>

#include "runtime/hash.hpp"
#include "runtime/heap.hpp"

namespace sild {
namespace {

struct Entry : NumberedLabel {
  using NumberedLabel::NumberedLabel;
  std::uint32_t hash = 0;
  Entry* next = nullptr;  // in its bucket
  bool is_private = false;
};

std::array<Entry*, 256> first_buckets{};  // so that start-up allocates none
constinit std::span<Entry*> buckets = first_buckets;
std::size_t entries = 0;

// The last few that were freed are kept, with the room that their texts had.
template <typename Kind>
class Spares {
 public:
  Kind* make(std::string_view text) {
    if (count_ == 0 || text.size() > kept_[count_ - 1]->text.capacity()) return new Kind(text);
    Kind* made = kept_[--count_];
    made->owners = 1;
    made->text.clear();
    made->text.append(text);
    return made;
  }

  void free(Kind* text) noexcept {
    constexpr std::size_t longest = 48;
    if (!pooled || count_ == kept_.size() || text->text.capacity() > longest) return delete text;
    kept_[count_++] = text;
  }

 private:
  std::array<Kind*, 32> kept_{};
  std::size_t count_ = 0;
};

Spares<Text> spare_strings;
Spares<Entry> spare_labels;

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

// A text is counted only once it has been made, so a lack of memory leaves the count true.
template <typename Kind>
Kind* make_counted(Spares<Kind>& spares, std::string_view text) {
  expect_cells(weight_of(text.size()));
  Kind* made = spares.make(text);
  pool.made += weight_of(text.size());
  return made;
}

}  // namespace

Value make_string(std::string_view text) {
  return pointing(Type::String, make_counted(spare_strings, text));
}

Value make_private_label(std::string_view spelling) {
  Entry* entry = make_counted(spare_labels, spelling);
  entry->is_private = true;
  return pointing(Type::Label, entry);
}

const Label* find_label(std::string_view spelling) {
  return find(spelling, static_cast<std::uint32_t>(hash_of(spelling)));
}

Value make_label(std::string_view spelling) {
  const auto hash = static_cast<std::uint32_t>(hash_of(spelling));
  if (const Label* known = find(spelling, hash)) return retain(pointing(Type::Label, known));
  if (entries >= buckets.size()) add_buckets();
  Entry* entry = make_counted(spare_labels, spelling);
  entry->hash = hash;
  entry->is_private = false;
  entry->next = std::exchange(bucket_for(hash), entry);
  ++entries;
  return pointing(Type::Label, entry);
}

[[gnu::noinline]] void delete_text(Value text) noexcept {
  pool.freed += weight_of(text.text().size());
  if (text.type == Type::String) return spare_strings.free(static_cast<Text*>(text.counted()));
  auto* entry = static_cast<Entry*>(text.label());
  if (entry->number != 0) give_back_number(std::exchange(entry->number, 0));
  if (!entry->is_private) {
    Entry** link = &bucket_for(entry->hash);
    while (*link != entry) link = &(*link)->next;
    *link = entry->next;
    --entries;
  }
  spare_labels.free(entry);
}

}  // namespace sild
