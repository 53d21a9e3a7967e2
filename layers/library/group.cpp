// The parts of `group` and `unique` that need a hash table.
#include <algorithm>
#include <unordered_map>

#include "library/core.hpp"

namespace sild {
namespace {

// Gives two values the same number just when `equal` says that they are. A list's number comes from
// those of its car and its cdr, so cells that many keys share are looked at once.
class Numbering {
 public:
  explicit Numbering(std::size_t keys) : recent_(1 + std::min<std::size_t>(keys / 8, 65'535)) {}

  std::size_t of(Value x) {
    if (x.type != Type::List) return of_atom(x);
    std::vector<std::size_t> done;
    for (std::vector<Value> work{x}; !work.empty();) {
      const Value next = work.back();
      work.pop_back();
      if (next.type == Type::Tail) {  // the mark of a cell whose two parts are done
        const std::size_t rest = done.back();
        done.pop_back();
        done.back() = number(pairs_, Pair{done.back(), rest});
        if (next.cell()->owners > 1) shared_[next.cell()] = done.back();
      } else if (next.type != Type::List) {
        done.push_back(of_atom(next));
      } else if (const auto known = shared_.find(next.cell()); known != shared_.end()) {
        done.push_back(known->second);
      } else {
        work.insert(work.end(), {tail(next.cell()), list(next.cell()->next), next.cell()->value()});
      }
    }
    return done.back();
  }

 private:
  using Pair = std::pair<std::uint64_t, std::uint64_t>;
  struct Hash {
    std::size_t operator()(const Pair& pair) const noexcept {
      return static_cast<std::size_t>(pair.first * 0x9E3779B97F4A7C15 + pair.second);
    }
  };

  std::size_t of_atom(Value x) {
    if (x.type == Type::String) {  // many keys may be the very same string
      auto& [string, known] =
          recent_[static_cast<std::size_t>(x.word) / sizeof(Text) % recent_.size()];
      if (std::exchange(string, x.word) != x.word)
        known = number(strings_, std::string_view(x.text()));
      return known;
    }
    return number(atoms_, Pair{static_cast<std::uint64_t>(x.type), x.word});
  }

  template <typename Table, typename Key>
  std::size_t number(Table& table, const Key& key) {
    const auto [entry, is_new] = table.try_emplace(key, count_);
    if (is_new) ++count_;
    return entry->second;
  }

  std::unordered_map<std::string_view, std::size_t> strings_;
  std::unordered_map<Pair, std::size_t, Hash> atoms_;
  std::unordered_map<Pair, std::size_t, Hash> pairs_;
  std::unordered_map<const Cell*, std::size_t> shared_;
  std::vector<std::pair<std::int64_t, std::size_t>> recent_;
  std::size_t count_ = 0;
};

// (_group keys xs)
Value group(Value keys, Value xs) {
  Numbering numbers(length(keys.cell()));
  std::vector<std::size_t> row_of_number;  // counted from 1
  std::vector<std::vector<Value>> rows;
  const Cell* x = xs.cell();
  for (const Cell* key = keys.cell(); key != nullptr; key = key->next, x = x->next) {
    const std::size_t number = numbers.of(key->value());
    if (number >= row_of_number.size()) row_of_number.resize(number + 1);
    if (row_of_number[number] == 0) {
      rows.push_back({key->value()});
      row_of_number[number] = rows.size();
    }
    rows[row_of_number[number] - 1].push_back(x->value());
  }
  // Each row is made in one go, so that its cells lie together in memory.
  ListBuilder all;
  for (const std::vector<Value>& values : rows) {
    ListBuilder row;
    for (const Value value : values) row.add(retain(value));
    all.add(row.take());
  }
  return all.take();
}

// (unique xs)
Value unique(Value xs) {
  if (!xs.is_list()) reject("unique", "a list", xs);
  Numbering numbers(length(xs.cell()));
  std::vector<bool> is_met;
  ListBuilder firsts;
  for (const Cell* x = xs.cell(); x != nullptr; x = x->next) {
    const std::size_t number = numbers.of(x->value());
    if (number >= is_met.size()) is_met.resize(number + 1);
    if (!is_met[number]) firsts.add(retain(x->value()));
    is_met[number] = true;
  }
  return firsts.take();
}

constexpr std::array table = {
    function<group>("_group", ""),
    function<unique>("unique", "(unique xs) keeps the first of each set of equal elements")};

}  // namespace

constexpr Table group_builtins = table;

}  // namespace sild
