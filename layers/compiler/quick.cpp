#include "compiler/quick.hpp"

#include <array>

#include "compiler/routines.hpp"
#include "runtime/fields.hpp"
#include "runtime/heap.hpp"

namespace sild {
namespace {

// Each function that gives a bool says whether the case was the quick one.
struct Quickly : Cursor {
  const Value* last_window;
  Cursor& saved;

  bool set(Value x) {
    r[op->to] = x;
    ++op;
    return true;
  }

  bool hand_on(Value x) {
    if (op->keeps) retain(x);
    drop(op->drops);
    return set(x);
  }

  bool jump_if(bool holds) {
    if (holds == op->when) {
      op = op->target;
    } else {
      ++op;
    }
    return true;
  }

  bool test(bool holds) {
    drop(op->drops);
    return jump_if(holds);
  }

  bool outer() {
    const Cell* binding = r[0].cell()->next;
    for (std::int64_t n = op->constant.word; n > 0; --n) binding = binding->next;
    return hand_on(binding->value());
  }

  bool global() {
    if (op->constant.type != Type::Label) return false;
    const Value x = op->constant.label()->global;
    if (x.type != Type::Unbound) return set(retain(x));
    return op->gave_itself == has_defined && set(retain(op->constant));
  }

  // The letters of cadr are its steps, from the right.
  bool part() {
    Value x = r[op->a];
    const std::string_view name = op->builtin->name;
    for (std::size_t i = name.size() - 2; i > 0; --i) {
      if (x.type != Type::List) return false;
      x = name[i] == 'a' ? x.cell()->value() : list(x.cell()->next);
    }
    return hand_on(x);
  }

  // The new cell takes over an operand that would have been dropped.
  bool cons() {
    const Value x = r[op->a];
    const Value xs = second();
    if (!xs.is_list() || !pool.has_at_hand()) return false;
    if ((op->drops & bit(op->a)) == 0) retain(x);
    if (op->b == in_op || (op->drops & bit(op->b)) == 0) retain(xs);
    return set(pointing(Type::List,
                        new (pool.take()) Cell{{}, x.type, false, nowhere, x.word, xs.cell()}));
  }

  bool are_integers() const {
    return r[op->a].type == Type::Integer && second().type == Type::Integer;
  }

  template <typename Fits>
  bool work_out(const Fits& fits) {
    std::int64_t z = 0;
    return are_integers() && fits(r[op->a].word, second().word, z) && set(integer(z));
  }

  bool are_plain() const {
    const Value x = r[op->a];
    const Value y = second();
    return x.type == y.type ? x.type != Type::Added : !may_be_field(x) && !may_be_field(y);
  }

  bool is_same(bool lists_can_be) const {
    const Value x = r[op->a];
    const Value y = second();
    if (x.type != y.type) return false;
    if (x.word == y.word) return lists_can_be || x.type != Type::List;
    return x.type == Type::String && x.text() == y.text();
  }

  // They are left holding (), because a return releases all its registers.
  bool empty() {
    for (Registers set = op->drops; set != 0; set &= set - 1)
      release(std::exchange(r[std::countr_zero(set)], nil));
    ++op;
    return true;
  }

  bool move() {
    r[op->to] = {std::exchange(r[op->a].type, Type::Nil), r[op->a].word};
    return empty();
  }

  bool slide() {
    drop(op->drops);
    for (unsigned i = 0; i <= op->count; ++i)
      r[op->to + i] = {r[op->a + i].type, r[op->a + i].word};
    ++op;
    return true;
  }

  // The cursor is put where the machine can see it, in case the builtin throws.
  Value ask(const Builtin& builtin, Value* operands, Registers drops) const {
    saved.op = op;
    saved.r = r;
    saved.call = call;
    const Value x = builtin.function({operands, op->count});
    drop(drops);
    return x;
  }

  // An instruction that stands for a builtin leaves every case but its own to that.
  bool ask_instead() {
    if (op->builtin == nullptr || op->code == Opcode::Apply) return false;
    std::array operands = {r[op->a], second()};
    const Value x = ask(*op->builtin, operands.data(), op->drops);
    if (op->code < Opcode::Jump) return set(x);
    release(x);
    return jump_if(is_true(x) == op->keeps);
  }

  // A builtin that has been passed as a value, as + is to fold.
  bool call_builtin() {
    const Builtin& builtin = *r[op->to].builtin();
    return op->count >= builtin.least && op->count <= builtin.most &&
           set(ask(builtin, r + op->to + 1, op->owned & ~below(op->to + 1U)));
  }

  // Ctrl-C sets a watcher. Every loop passes a call, and so hears of it.
  bool can_enter(const Routine& routine) const {
    return routine.operands == op->count && watcher == nullptr;
  }

  bool call_any() {
    if (r[op->to].type != Type::Procedure) return call_builtin();
    const Routine& routine = *marked_routine(r[op->to]);
    if (!can_enter(routine) || !has_room(last_window)) return false;
    enter(routine);
    return true;
  }

  bool call_known() {
    if (!can_enter(*op->callee) || !has_room(last_window)) return false;
    r[op->to] = {Type::Procedure, op->constant.word};
    ++op->constant.counted()->owners;
    enter(*op->callee);
    return true;
  }

  // The new call takes the place of the old one, in the same registers.
  bool replace(const Routine& routine) {
    drop(op->drops);
    for (Registers set = op->moves; set != 0; set &= set - 1) {
      const Value& x = r[op->to + std::countr_zero(set)];
      r[std::countr_zero(set)] = {x.type, x.word};
    }
    if (op->place != nowhere) call->place = op->place;
    op = routine.first;
    return true;
  }

  bool tail_call() {
    const Value f = r[(op->moves & bit(0)) != 0 ? op->to : 0];
    return f.type == Type::Procedure && can_enter(*marked_routine(f)) &&
           replace(*marked_routine(f));
  }

  bool tail_call_known() {
    if (!can_enter(*op->callee)) return false;
    if (r[0].word != op->constant.word) release(std::exchange(r[0], retain(op->constant)));
    return replace(*op->callee);
  }

  bool give_back() {
    const Value x = {std::exchange(r[op->a].type, Type::Nil), r[op->a].word};
    for (const Value each : Values(r, op->count)) release(each);
    r[0] = x;
    leave();
    ++op;
    return true;
  }

  bool step() {
    using Int = std::int64_t;
    switch (op->code) {
      case Opcode::Copy: return hand_on(r[op->a]);
      case Opcode::Move: return move();
      case Opcode::Literal: return set(op->keeps ? retain(op->constant) : op->constant);
      case Opcode::Outer: return outer();
      case Opcode::Global: return global();
      case Opcode::Car: return r[op->a].type == Type::List && hand_on(r[op->a].cell()->value());
      case Opcode::Cdr: return r[op->a].type == Type::List && hand_on(list(r[op->a].cell()->next));
      case Opcode::Part: return part();
      case Opcode::Cons: return cons();
      case Opcode::Add:
        return work_out([](Int x, Int y, Int& z) { return !__builtin_add_overflow(x, y, &z); });
      case Opcode::Subtract:
        return work_out([](Int x, Int y, Int& z) { return !__builtin_sub_overflow(x, y, &z); });
      case Opcode::Multiply:
        return work_out([](Int x, Int y, Int& z) { return !__builtin_mul_overflow(x, y, &z); });
      case Opcode::Remainder:
        return work_out([](Int x, Int y, Int& z) { return y > 0 && (z = x % y, true); });
      case Opcode::Function: return set(ask(*op->builtin, r + op->to, op->drops));
      case Opcode::Jump: return jump_if(true);
      case Opcode::True: return test(is_true(r[op->a]));
      case Opcode::Atom: return test(r[op->a].type != Type::List);
      case Opcode::Eq: return are_plain() && test(is_same(false));
      case Opcode::Same: return are_plain() && test(is_same(true));
      case Opcode::Equal: return are_integers() && jump_if(r[op->a].word == second().word);
      case Opcode::Less: return are_integers() && jump_if(r[op->a].word < second().word);
      case Opcode::More: return are_integers() && jump_if(r[op->a].word > second().word);
      case Opcode::Operator:
        return takes_values(r[op->a]) && set(op->keeps ? retain(r[op->a]) : r[op->a]);
      case Opcode::Slide: return slide();
      case Opcode::Call: return call_any();
      case Opcode::CallKnown: return call_known();
      case Opcode::TailCall: return tail_call();
      case Opcode::TailCallKnown: return tail_call_known();
      case Opcode::Return: return give_back();
      case Opcode::Drop: return empty();
      case Opcode::Guard: ++op; return true;
      case Opcode::Onto:
      case Opcode::Lambda:
      case Opcode::Apply:
      case Opcode::Kernel:
      case Opcode::Exit: return false;
    }
    __builtin_unreachable();
  }
};

}  // namespace

// With every call copied in, the cursor can stay in the processor's own registers.
[[gnu::flatten]] void run_quickly(Cursor& at, const Value* last_window) {
  Quickly machine{{at.op, at.r, at.call}, last_window, at};
  while (machine.step() || machine.ask_instead()) {
  }
  at.op = machine.op;
  at.r = machine.r;
  at.call = machine.call;
}

}  // namespace sild
