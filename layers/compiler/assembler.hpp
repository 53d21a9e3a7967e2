// The translator's bookkeeping: which registers own a value, which names they hold, and the jumps.
#pragma once

#include <array>
#include <bit>

#include "compiler/instructions.hpp"

namespace sild {

// Thrown when a procedure is too wide or too deep.
struct Unfit {};

// Where an expression stands.
struct Spot {
  Register to;  // the value is worked out here, and those above it are spare
  bool is_tail = false;
  int level = 0;
  Cell* form = nullptr;  // the innermost that has begun
  Registers ending = 0;  // outside the tail: the names of each let that has nothing more to do

  // Where the value ends up, once those names have gone.
  Spot home() const {
    return {ending != 0 ? static_cast<Register>(std::countr_zero(ending)) : to, is_tail, level,
            form};
  }

  // The spot of an operand of that form, some registers on.
  Spot operand(std::size_t offset = 0) const {
    if (to + offset >= most_registers || level + 3 > most_levels) throw Unfit();
    return {static_cast<Register>(to + offset), false, level + 1, form};
  }
};

using Jumps = std::vector<std::size_t>;  // that have yet to land

class Assembler {
 public:
  std::unique_ptr<Body> body = std::make_unique<Body>();
  Registers owned = 0;
  const Local* locals = nullptr;
  std::array<Registers, most_registers> lenders{};  // the name that each has last borrowed from

  // Fills in all that the spot tells, and gives the instruction's number.
  std::size_t emit(Op op, Cell* source, const Spot& spot) {
    constexpr std::size_t most_ops = 20'000;
    if (count_ == most_ops) throw Unfit();
    op.to = spot.to;
    op.home = spot.home().to;
    op.level = static_cast<std::uint8_t>(spot.level);
    op.is_tail = spot.is_tail;
    op.owned = owned;
    for (Registers set = below(spot.to) & ~owned; set != 0; set &= set - 1)
      op.lent |= lenders[static_cast<std::size_t>(std::countr_zero(set))];
    op.source = source;
    op.form = spot.form;
    op.locals = locals;
    body->ops.push_back(op);
    return count_++;
  }

  // The same, for one that releases its drops and leaves a value.
  void emit_value(const Op& op, Cell* source, const Spot& spot) {
    emit(op, source, spot);
    owned = (owned & ~op.drops) | (op.keeps ? bit(spot.to) : 0);
  }

  // A form has ended, and its value is all that is left of it.
  void settle(const Spot& spot) { owned = (owned & below(spot.home().to)) | bit(spot.home().to); }

  // Makes jumps lead to the next instruction.
  void land(const Jumps& jumps) {
    for (const std::size_t from : jumps) landings_.emplace_back(from, count_);
  }

  // The instructions will not move any more.
  std::unique_ptr<Body> link() {
    for (const auto& [from, to] : landings_) body->ops[from].target = body->ops.data() + to;
    return std::move(body);
  }

  void bind(Value name, Register at) {
    locals = &body->locals.emplace_front(Local{name.label(), at, locals});
  }

  // The closures that are made from here on will share one scope, which the spot is to keep.
  void keep_scope(const Spot& spot) {
    emit_value({.code = Opcode::Literal}, nullptr, spot);
    locals = &body->locals.emplace_front(Local{nullptr, spot.to, locals});
  }

  // The names in scope, less those that are not `wanted`. Such a scope is shared with no other.
  template <typename Wanted>
  const Local* only(const Wanted& wanted) {
    std::vector<const Local*> kept;
    bool is_all = true;
    for (const Local* each = locals; each != nullptr; each = each->outer) {
      is_all = is_all && (each->name == nullptr || wanted(each));
      if (each->expansion != nullptr || (each->name != nullptr && wanted(each)))
        kept.push_back(each);
    }
    const Local* chain = is_all ? locals : nullptr;
    for (; !is_all && !kept.empty(); kept.pop_back()) {
      const Local& each = *kept.back();
      chain = &body->locals.emplace_front(Local{each.name, each.at, chain, each.expansion});
    }
    return chain;
  }

  const Expansion& begin_expansion(Expansion expansion) {
    const Expansion& kept = body->expansions.emplace_front(std::move(expansion));
    locals = &body->locals.emplace_front(Local{nullptr, 0, locals, &kept});
    return kept;
  }

  // The register that holds the value of an expression, if that is a local name.
  const Local* local(const Cell* x) const {
    const Local* found = x->type == Type::Label ? locals : nullptr;
    while (found != nullptr && found->name != x->value().label()) found = found->outer;
    return found;
  }

 private:
  std::size_t count_ = 0;
  std::vector<std::pair<std::size_t, std::size_t>> landings_;
};

}  // namespace sild
