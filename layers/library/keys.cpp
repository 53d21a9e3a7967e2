#include "library/keys.hpp"

#include <array>
#include <set>
#include <unordered_map>
#include <vector>

#include "numbers/arithmetic.hpp"
#include "runtime/hash.hpp"

namespace sild {
namespace {

// A walk starts to remember the shared cells that it has been to only after so many steps.
constexpr std::size_t short_walk = 4096;

template <typename Number>
int order_of(Number x, Number y) {
  return x < y ? -1 : x > y ? 1 : 0;
}

// The rests of the lists around the one that is being walked. Most keys are not deep.
template <typename Rest>
class Rests {
 public:
  bool empty() const { return count_ == 0; }
  void push(const Rest& rest) {
    count_ < near_.size() ? void(near_[count_] = rest) : far_.push_back(rest);
    ++count_;
  }
  Rest pop() {
    if (--count_ < near_.size()) return near_[count_];
    const Rest rest = far_.back();
    far_.pop_back();
    return rest;
  }

 private:
  std::size_t count_ = 0;
  std::array<Rest, 4> near_{};
  std::vector<Rest> far_;
};

using Pair = std::pair<const Cell*, const Cell*>;

// A pair of lists that is met again must have been found equal, or the walk would have ended.
bool is_known_equal(const Cell* x, const Cell* y, std::size_t steps, std::set<Pair>& met) {
  const bool may_come_again = steps > short_walk && (x->owners > 1 || y->owners > 1);
  return x == y || (may_come_again && !met.emplace(x, y).second);
}

// Walks two lists side by side, to the first pair of elements that `differ`; and gives what that
// gave.
template <int differ(Value, Value)>
int first_difference(const Cell* x, const Cell* y) {
  Rests<Pair> rests;
  std::set<Pair> met;
  for (std::size_t steps = 1; x != y || !rests.empty(); ++steps) {
    if (steps % short_walk == 0) check_interrupt();
    if (x == y) {
      std::tie(x, y) = rests.pop();
      continue;
    }
    if (x == nullptr || y == nullptr) return x == nullptr ? -1 : 1;
    const Value a = std::exchange(x, x->next)->value();
    const Value b = std::exchange(y, y->next)->value();
    if (a.type != Type::List || b.type != Type::List) {
      if (const int order = differ(a, b)) return order;
      continue;
    }
    if (is_known_equal(a.cell(), b.cell(), steps, met)) continue;
    if (x != y) rests.push({x, y});
    x = a.cell();
    y = b.cell();
  }
  return 0;
}

int are_unequal(Value x, Value y) { return are_equal(x, y) ? 0 : 1; }

enum class Sort { Number, Text, List, Procedure };

Sort sort_of(Value x) {
  if (x.type == Type::Integer) return Sort::Number;
  if (x.type == Type::Label && x.text()[0] <= '9' && (Fixed::of(x) || Decimal::parse(x.text())))
    return Sort::Number;
  return x.is_list() ? Sort::List : x.is_cell() ? Sort::Procedure : Sort::Text;
}

int order_of_numbers(Value x, Value y) {
  std::optional<Fixed> a = Fixed::of(x);
  const std::optional<Fixed> b = Fixed::of(y);
  if (a && b && a->add(*b, /*subtract=*/true)) return order_of<std::int64_t>(a->units, 0);
  return compare(decimal("", x), decimal("", y));
}

// A reserved word among words reads as a builtin, so that goes by its name.
int order_of_spellings(Value x, Value y) {
  std::array<std::string, 2> spare;
  return text_of("", x, spare[0]).compare(text_of("", y, spare[1]));
}

std::uint64_t hash_of_atom(Value x) {
  const bool is_text = x.type == Type::Label || x.type == Type::String;
  if (is_text) return hash_of(x.text()) + static_cast<std::uint64_t>(x.type);
  return x.type == Type::Builtin ? hash_of(x.builtin()->name)
                                 : stirred(static_cast<std::uint64_t>(x.word));
}

}  // namespace

bool are_equal_lists(Value x, Value y) {
  return first_difference<are_unequal>(x.cell(), y.cell()) == 0;
}

// Keys that tie, as 1 and 1.0 or a and "a" do, are still different keys.
int order_of_any_keys(Value x, Value y) {
  if (x.type == y.type && x.word == y.word) return 0;
  if (x.type == Type::String && y.type == Type::String) return x.text().compare(y.text());
  const Sort sort = sort_of(x);
  if (const int order = order_of(sort, sort_of(y))) return order;
  if (sort == Sort::List) return first_difference<order_of_keys>(x.cell(), y.cell());
  if (const int order = sort == Sort::Number ? order_of_numbers(x, y) : 0) return order;
  if (const int order = sort != Sort::Procedure ? order_of_spellings(x, y) : 0) return order;
  return x.type != y.type ? order_of(x.type, y.type) : order_of(x.word, y.word);
}

std::uint64_t hash_of_key(Value x) {
  if (x.type != Type::List) return hash_of_atom(x);
  struct Open {
    const Cell* first;
    const Cell* next;
    std::uint64_t hash;  // of the elements before that
  } open{x.cell(), x.cell(), 1};
  Rests<Open> rests;
  std::unordered_map<const Cell*, std::uint64_t> known;
  for (std::size_t steps = 1; open.next != nullptr || !rests.empty(); ++steps) {
    if (steps % short_walk == 0) check_interrupt();
    std::uint64_t part = open.hash;
    if (open.next == nullptr) {
      if (steps > short_walk && open.first->owners > 1) known[open.first] = part;
      open = rests.pop();
    } else if (const Value element = std::exchange(open.next, open.next->next)->value();
               element.type != Type::List) {
      part = hash_of_atom(element);
    } else if (const auto found = known.find(element.cell()); found != known.end()) {
      part = found->second;
    } else {
      rests.push(std::exchange(open, {element.cell(), element.cell(), 1}));
      continue;
    }
    open.hash = stirred(3 * open.hash + part);
  }
  return open.hash;
}

}  // namespace sild
