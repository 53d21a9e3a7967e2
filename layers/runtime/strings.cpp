// Making and freeing strings. A loop that works through a long string takes its length and a part
// of it at each step, so neither may take time in proportion to the whole.
#include <algorithm>
#include <limits>

#include "runtime/fields.hpp"
#include "runtime/heap.hpp"
#include "runtime/text.hpp"

namespace sild {
namespace {

// The bytes of a string of up to this size lie just after its Text.
constexpr std::size_t longest_short = 232;

// A longer one has its bytes after it too, unless it is a part of another.
struct Long : Text {
  static constexpr std::size_t uncounted = std::numeric_limits<std::size_t>::max();
  static constexpr std::size_t stride = 64;

  Owned whole;
  std::size_t first = 0;  // how many characters of the whole come before it
  std::size_t count = uncounted;
  std::vector<std::size_t> marks{};  // the offset of every 64th character, unless all are ASCII

  std::size_t own_bytes() const { return is_true(whole) ? 0 : text.size(); }

  std::size_t characters() {
    if (count != uncounted) return count;
    if (is_ascii(text)) return count = text.size();
    std::vector<std::size_t> found;
    for (std::size_t at = 0; at < text.size(); at += bytes_of(text.substr(at), stride))
      found.push_back(at);
    marks = std::move(found);
    return count = (marks.size() - 1) * stride + sild::characters(text.substr(marks.back()));
  }

  // Of a whole string, whose characters have been counted.
  std::size_t offset_of(std::size_t index) const {
    if (marks.empty()) return index;
    const std::size_t mark = std::min(index / stride, marks.size() - 1);
    return marks[mark] + bytes_of(text.substr(marks[mark]), index - mark * stride);
  }
};

Long* as_long(Value string) {
  return string.text().size() > longest_short ? static_cast<Long*>(string.counted()) : nullptr;
}

template <typename Header>
Header* make_with_bytes(std::string_view text) {
  void* memory = Spares::take(sizeof(Header) + text.size(), weight_of(text.size()));
  auto* made = new (memory) Header{};
  char* bytes = static_cast<char*>(memory) + sizeof(Header);
  made->text = {bytes, text.copy(bytes, text.size())};
  return made;
}

// There is one string for each character of ASCII, and it is never freed.
constexpr std::array<char, 128> ascii = [] {
  std::array<char, 128> all{};
  for (std::size_t i = 0; i < all.size(); ++i) all[i] = static_cast<char>(i);
  return all;
}();
constinit std::array<Text, ascii.size()> letters = [] {
  std::array<Text, ascii.size()> all{};
  for (std::size_t i = 0; i < all.size(); ++i) all[i].text = {&ascii[i], 1};
  return all;
}();

Text* make_text(std::string_view text) {
  return text.size() <= longest_short ? make_with_bytes<Text>(text) : make_with_bytes<Long>(text);
}

}  // namespace

Value make_string(std::string_view text) {
  if (text.size() == 1 && static_cast<unsigned char>(text[0]) < letters.size())
    return retain(pointing(Type::String, &letters[static_cast<unsigned char>(text[0])]));
  return pointing(Type::String, make_text(text));
}

Value make_field(std::string_view text, Origin origin) {
  Text* const field = make_text(text);
  field->origin = static_cast<std::uint8_t>(origin);
  return pointing(Type::String, field);
}

void delete_string(Value string) noexcept {
  Long* const long_one = as_long(string);
  const std::size_t bytes = long_one != nullptr ? long_one->own_bytes() : string.text().size();
  if (long_one != nullptr) long_one->~Long();
  Spares::give_back(string.counted(), bytes + (long_one != nullptr ? sizeof(Long) : sizeof(Text)),
                    weight_of(bytes));
}

std::size_t characters_in(Value string) {
  Long* const long_one = as_long(string);
  return long_one != nullptr ? long_one->characters() : characters(string.text());
}

Value part_of(Value string, std::size_t from, std::size_t to) {
  Long* const outer = as_long(string);
  if (outer == nullptr) {
    const std::string_view rest = string.text().substr(bytes_of(string.text(), from));
    return make_string(to - from >= rest.size() ? rest : rest.substr(0, bytes_of(rest, to - from)));
  }
  to = outer->first + std::min(to, outer->characters());
  from = std::min(outer->first + std::min(from, outer->count), to);
  const Value whole = is_true(outer->whole) ? outer->whole : string;
  const std::size_t start = as_long(whole)->offset_of(from);
  const std::string_view text = whole.text().substr(start, as_long(whole)->offset_of(to) - start);
  if (text.size() <= longest_short) return make_string(text);
  Long* const part = make_with_bytes<Long>({});
  part->text = text;
  part->whole = retain(whole);
  part->first = from;
  part->count = to - from;
  return pointing(Type::String, part);
}

}  // namespace sild
