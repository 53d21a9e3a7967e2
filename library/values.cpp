// Looking into values. The prelude could define `not`, `cadr` and their kin, but they stand in the
// innermost loop of most programs, where a builtin costs a fraction of a procedure call.
#include "library/core.hpp"

namespace sild {
namespace {

// (not x) and (null x)
Value negate(Value x) { return truth(!is_true(x)); }

Value refuse_path(std::initializer_list<char> path, Value got) {
  return refuse("c" + std::string(std::rbegin(path), std::rend(path)) + "r",
                "a list that has such a part", got);
}

// (cadr xs) and its kin. The path is in the order of its steps: 'a' for car, and 'd' for cdr.
template <char... path>
Value select(Value xs) {
  Value part = xs;
  const auto step = [&](char letter) {
    if (part.type != Type::List) return false;
    part = letter == 'a' ? part.cell()->value() : list(part.cell()->next);
    return true;
  };
  if ((step(path) && ...)) return retain(part);
  return refuse_path({path...}, xs);
}

// (type-of x)
Value type_of(Value x) { return make_label(name_of(x.type)); }

// (same x y)
Value same(Value x, Value y) {
  return truth(x.type == Type::List && y.type == Type::List ? x.cell() == y.cell() : is_eq(x, y));
}

// Finds bytes that are the same for two values just when `equal` says that they are.
void fingerprint(Value x, std::string& bytes) {
  bytes.clear();
  std::vector<const Cell*> rests;
  while (true) {
    bytes += static_cast<char>(x.type);
    if (x.type == Type::List) {
      rests.push_back(x.cell());
    } else {
      const auto word =
          x.type == Type::String ? static_cast<std::int64_t>(x.text().size()) : x.word;
      bytes.append(reinterpret_cast<const char*>(&word), sizeof word);
      if (x.type == Type::String) bytes += x.text();
    }
    for (; !rests.empty() && rests.back() == nullptr; rests.pop_back()) bytes += ')';
    if (rests.empty()) return;
    check_room(bytes.size());
    x = std::exchange(rests.back(), rests.back()->next)->value();
  }
}

// (_group keys xs) is the part of `group` that needs a hash table.
Value group(Value keys, Value xs) {
  std::unordered_map<std::string, std::size_t> places;
  std::vector<std::vector<Owned>> rows;
  std::string bytes;
  const Cell* x = xs.cell();
  for (const Cell* key = keys.cell(); key != nullptr; key = key->next, x = x->next) {
    fingerprint(key->value(), bytes);
    const auto [place, is_new] = places.try_emplace(bytes, rows.size());
    if (is_new) rows.emplace_back();
    if (is_new) rows.back().emplace_back() = retain(key->value());
    rows[place->second].emplace_back() = retain(x->value());
  }
  // Each row is made in one go, so that its cells lie together in memory.
  ListBuilder all;
  for (std::vector<Owned>& values : rows) {
    ListBuilder row;
    for (Owned& value : values) row.add(value.take());
    all.add(row.take());
  }
  return all.take();
}

// (_refuse who expected got) is how the prelude raises a TypeError.
Value refuse_operand(Values values) {
  return refuse(values[0].text(), values[1].text(), values[2]);
}

constexpr std::array table = {
    function<negate>("not", "(not x) is #t when x is false"),
    function<negate>("null", "(null x) is #t when x is the empty list"),
    function<select<'a', 'a'>>("caar", "(caar xs) is (car (car xs))"),
    function<select<'d', 'a'>>("cadr", "(cadr xs) is (car (cdr xs)), the second element"),
    function<select<'a', 'd'>>("cdar", "(cdar xs) is (cdr (car xs))"),
    function<select<'d', 'd'>>("cddr", "(cddr xs) is (cdr (cdr xs))"),
    function<select<'d', 'd', 'a'>>("caddr", "(caddr xs) is (car (cddr xs)), the third element"),
    function<type_of>(
        "type-of", "(type-of x) gives list, label, integer, string, builtin, procedure or macro"),
    function<same>("same",
                   "(same x y) is #t for eq atoms, and for lists that are the very same cells"),
    function<group>("_group", ""),
    function<refuse_operand, 3>("_refuse", ""),
};

}  // namespace

constexpr Table value_builtins = table;

}  // namespace sild
