// The parts of `group` and `unique` that need a hash table.
#include <vector>

#include "library/core.hpp"
#include "library/numbering.hpp"

namespace sild {
namespace {

// (_group keys xs). Each row is made in one go, so that its cells lie together in memory.
Value group(Value keys, Value xs) {
  Numbering numbers;
  std::vector<std::vector<Value>> members;
  const Cell* x = xs.cell();
  for (const Cell* key = keys.cell(); key != nullptr; key = key->next, x = x->next) {
    const std::size_t number = numbers.of(key->value());
    if (number == members.size()) members.emplace_back();
    members[number].push_back(x->value());
  }
  ListBuilder rows;
  for (std::size_t number = 0; number < members.size(); ++number) {
    ListBuilder row;
    row.add(retain(numbers.key(number)));
    for (const Value value : members[number]) row.add(retain(value));
    rows.add(row.take());
  }
  return rows.take();
}

// (unique xs)
Value unique(Value xs) {
  if (!xs.is_list()) reject("unique", "a list", xs);
  Numbering numbers;
  for (const Cell* x = xs.cell(); x != nullptr; x = x->next) numbers.of(x->value());
  ListBuilder firsts;
  for (std::size_t number = 0; number < numbers.size(); ++number)
    firsts.add(retain(numbers.key(number)));
  return firsts.take();
}

constexpr std::array table = {
    function<group>("_group", ""),
    function<unique>("unique", "(unique xs) keeps the first of each set of equal elements")};

}  // namespace

constexpr Table group_builtins = table;

}  // namespace sild
