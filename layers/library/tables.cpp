// Lookup tables, made of ordinary cells. A table is (), or else #table in front of a node; and a
// node is (key left right value), where each side is a node or ().
//
// The nodes form a treap: a search tree by their keys, in which a key with a higher hash also
// stands higher. So the tree is bushy, and its shape depends on its keys alone, which lets `equal`
// compare two tables. A change copies the path to its key, and shares all the rest.
#include <vector>

#include "library/core.hpp"
#include "library/keys.hpp"

namespace sild {
namespace {

// ---- Nodes. Each is passed as its first cell, which is null for none.

enum Side : bool { Left, Right };
Side other(Side side) { return side == Left ? Right : Left; }

Value key_of(const Cell* node) { return node->value(); }
const Cell* child(const Cell* node, Side side) {
  return (side == Left ? node->next : node->next->next)->value().cell();
}
const Cell* value_cell(const Cell* node) { return node->next->next->next; }

bool stands_above(const Cell* x, const Cell* y) {
  const std::uint64_t a = hash_of_key(key_of(x));
  const std::uint64_t b = hash_of_key(key_of(y));
  return a != b ? a > b : order_of_keys(key_of(x), key_of(y)) < 0;
}

Value shared(const Cell* chain) { return retain(list(chain)); }

Value make_node(Value key, Owned left, Owned right, Owned value_list) {
  Owned rest = make_cell(left.take(), make_cell(right.take(), value_list.take()));
  return make_cell(retain(key), rest.take());
}

// A copy of a node, with another child.
Value with_child(const Cell* node, Side side, Owned other_child) {
  Owned rest =
      make_cell(other_child.take(), shared(side == Left ? node->next->next : value_cell(node)));
  if (side == Right) rest = make_cell(retain(node->next->value()), rest.take());
  return make_cell(retain(key_of(node)), rest.take());
}

const Cell* find(Value key, const Cell* node) {
  while (node != nullptr) {
    // In a large table the time goes in waiting for memory, so both ways are asked for at once.
    __builtin_prefetch(child(node, Left));
    __builtin_prefetch(node->next->next);
    const int order = order_of_keys(key, key_of(node));
    if (order == 0) break;
    node = child(node, order < 0 ? Left : Right);
  }
  return node;
}

// A tree is some 40 deep at a million keys. But keys could be chosen to make it any depth.
void descend(int depth) {
  if (depth % levels_at_once == levels_at_once - 1) make_stack_room();
}

// A new node starts as a leaf, and is turned up past each parent that it should stand above.
Value inserted(Value key, Value value, const Cell* node, bool& is_rising, int depth) {
  descend(depth);
  const int order = node != nullptr ? order_of_keys(key, key_of(node)) : 0;
  if (order == 0) {
    is_rising = node == nullptr;
    Owned value_list = make_cell(retain(value), nil);
    if (node == nullptr) return make_node(key, nil, nil, value_list.take());
    return make_node(key, shared(child(node, Left)), shared(child(node, Right)), value_list.take());
  }
  const Side side = order < 0 ? Left : Right;
  Owned below = inserted(key, value, child(node, side), is_rising, depth + 1);
  is_rising = is_rising && stands_above(below.cell(), node);
  if (!is_rising) return with_child(node, side, below.take());
  return with_child(below.cell(), other(side),
                    with_child(node, side, shared(child(below.cell(), other(side)))));
}

// Every key of the first is before every key of the second.
Value joined(const Cell* left, const Cell* right, int depth) {
  descend(depth);
  if (left == nullptr || right == nullptr) return shared(left != nullptr ? left : right);
  if (stands_above(left, right))
    return with_child(left, Right, joined(child(left, Right), right, depth + 1));
  return with_child(right, Left, joined(left, child(right, Left), depth + 1));
}

// The key must be there.
Value removed(Value key, const Cell* node, int depth) {
  descend(depth);
  const int order = order_of_keys(key, key_of(node));
  if (order == 0) return joined(child(node, Left), child(node, Right), depth + 1);
  const Side side = order < 0 ? Left : Right;
  return with_child(node, side, removed(key, child(node, side), depth + 1));
}

// ---- Tables

// No program can make a cell with this place, or change what follows one. So the nodes need no
// check.
const Cell* root_of(std::string_view who, Value table) {
  if (table.type == Type::Nil) return nullptr;
  if (table.type != Type::List || table.cell()->place != heads_table)
    reject(who, "a table", table, Fault::NotATable);
  return table.cell()->next;
}

// The label of another table, if there is one, saves looking it up.
Value make_table(Owned root, Value like) {
  if (!is_true(root)) return nil;
  Owned mark = is_true(like) ? retain(like.cell()->value()) : make_label("#table");
  return make_cell(mark.take(), root.take(), heads_table);
}

// (get key table [default])
Value get(Values x) {
  const Cell* node = find(x[0], root_of("get", x[1]));
  return retain(node != nullptr ? value_cell(node)->value() : x.size() == 3 ? x[2] : nil);
}

// (with key value table)
Value with(Values x) {
  bool is_rising = false;
  return make_table(inserted(x[0], x[1], root_of("with", x[2]), is_rising, 0), x[2]);
}

// (without key table)
Value without(Value key, Value table) {
  const Cell* root = root_of("without", table);
  return find(key, root) != nullptr ? make_table(removed(key, root, 0), table) : retain(table);
}

// (table rows)
Value table_of(Value rows) {
  if (!rows.is_list()) reject("table", "a list of (key value) rows", rows);
  Owned root;
  for (const Cell* row = rows.cell(); row != nullptr; row = row->next) {
    check_interrupt();
    const Cell* pair = row->type == Type::List ? row->value().cell() : nullptr;
    if (!has_length(pair, 2)) reject("table", "each row to be (key value)", row->value());
    bool is_rising = false;
    if (find(pair->value(), root.cell()) == nullptr)
      root = inserted(pair->value(), pair->next->value(), root.cell(), is_rising, 0);
  }
  return make_table(root.take(), nil);
}

// (entries table)
Value entries(Value table) {
  ListBuilder rows;
  std::vector<const Cell*> above;  // each waits for its left side to be done
  for (const Cell* node = root_of("entries", table); node != nullptr || !above.empty();
       node = child(node, Right)) {
    for (; node != nullptr; node = child(node, Left)) above.push_back(node);
    node = above.back();
    above.pop_back();
    rows.add(make_cell(retain(key_of(node)), shared(value_cell(node))));
  }
  return rows.take();
}

constexpr std::array table = {
    function<get, 2, 3>(
        "get", "(get key table [default]) gives the key's value, or else the default or ()"),
    function<with, 3>("with",
                      "(with key value table) gives a table in which the key has that value; the "
                      "empty table is ()"),
    function<without>("without", "(without key table) gives a table that lacks the key"),
    function<table_of>(
        "table",
        "(table rows) makes a table of (key value) rows; of two with one key, the first wins"),
    function<entries>("entries",
                      "(entries table) gives its (key value) rows, in the order of their keys"),
};

}  // namespace

constexpr Table table_builtins = table;

}  // namespace sild
