// Walking through lists with no recursion, and with no exponential time for cells that are shared
// many times over.
#pragma once

#include <array>
#include <set>
#include <tuple>
#include <vector>

#include "library/keys.hpp"
#include "runtime/limits.hpp"

namespace sild {

// A walk starts to remember the shared cells that it has been to only after so many steps.
inline constexpr std::size_t short_walk = 4096;

// The rests of the lists around the one that is being walked. Most are not deep.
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

// A table is walked as the list of its rows, which is kept here meanwhile.
class Opener {
 public:
  const Cell* inside(Value x) {
    return is_table(x) ? rows_.emplace_back(rows_of(x)).cell() : x.cell();
  }

 private:
  std::vector<Owned> rows_;
};

inline bool has_parts(Value x) { return x.type == Type::List || is_table(x); }

inline bool can_open_both(Value x, Value y, bool opens_tables) {
  return (x.type == Type::List && y.type == Type::List) ||
         (opens_tables && is_table(x) && is_table(y));
}

// A pair of lists that is met again must have been found equal, or the walk would have ended.
template <bool opens_tables, typename Differ>
[[gnu::noinline]] int first_difference_within(const Cell* x, const Cell* y, const Differ& differ) {
  Rests<std::pair<const Cell*, const Cell*>> rests;
  std::set<std::pair<std::int64_t, std::int64_t>> met;
  Opener opener;
  for (std::size_t steps = 1; x != y || !rests.empty(); ++steps) {
    if (steps % short_walk == 0) check_interrupt();
    if (x == y) {
      std::tie(x, y) = rests.pop();
      continue;
    }
    if (x == nullptr || y == nullptr) return x == nullptr ? -1 : 1;
    const Value a = std::exchange(x, x->next)->value();
    const Value b = std::exchange(y, y->next)->value();
    if (!can_open_both(a, b, opens_tables)) {
      if (const int order = differ(a, b)) return order;
      continue;
    }
    const bool may_come_again =
        steps > short_walk && (a.counted()->owners > 1 || b.counted()->owners > 1);
    if (a.word == b.word || (may_come_again && !met.emplace(a.word, b.word).second)) continue;
    if (x != y) rests.push({x, y});
    x = opener.inside(a);
    y = opener.inside(b);
  }
  return 0;
}

// Walks two lists side by side, to the first pair of elements that `differ`; and gives what that
// gave. Most are short lists of atoms, and need none of the above.
template <bool opens_tables, typename Differ>
int first_difference(const Cell* x, const Cell* y, const Differ& differ) {
  for (; x != y; x = x->next, y = y->next) {
    if (x == nullptr || y == nullptr || has_parts(x->value()))
      return first_difference_within<opens_tables>(x, y, differ);
    if (x->type == Type::Integer && y->type == Type::Integer) {
      if (x->word != y->word) return x->word < y->word ? -1 : 1;
    } else if (const int order = differ(x->value(), y->value())) {
      return order;
    }
  }
  return 0;
}

}  // namespace sild
