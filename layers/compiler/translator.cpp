// Each form that is translated here mirrors one in the kernel or the library, which defines it.
// Any other, and any that is ill made, is left to the kernel.
#include "compiler/translator.hpp"

#include <algorithm>
#include <bit>

#include "compiler/knowledge.hpp"
#include "compiler/last_use.hpp"
#include "compiler/templates.hpp"
#include "library/core.hpp"

namespace sild {
namespace {

// Whether a form is well made. If it is not, the kernel will find that out again, and say why.
template <typename Check>
bool passes(const Check& check) try {
  check();
  return true;
} catch (const Error& error) {
  if (error.kind == Kind::Limit) throw;
  return false;
}

bool is_well_made(Cell* code) {
  return passes([&] { release(make_procedure(code, nullptr)); });
}

bool only_gathers(Value op) {
  if (op.type != Type::Procedure || !has_length(code_of(op), 2)) return false;
  const Cell* name = parameters_of(op);
  return name != nullptr && is_ampersand(name->value()) &&
         is_eq(name->next->value(), code_of(op)->next->value());
}

class Translator : Knowledge {
 public:
  Translator(Cell* code, Routine& routine, bool shares_scopes)
      : Knowledge(code, routine), shares_scopes_(shares_scopes) {
    Spot spot{1, !routine.is_macro};
    for (const Cell* name = code->value().cell(); name != nullptr; name = name->next) {
      routine.has_rest = routine.has_rest || is_ampersand(name->value());
      if (!is_ampersand(name->value()))
        bind(name->value(), std::exchange(spot.to, spot.operand(1).to));
    }
    routine.least = spot.to - (routine.has_rest ? 2U : 1U);
    owned = below(spot.to);
    Cell* first = code->next;
    if (name_of(first) == "_named") {  // the start of a named let, whose name is the procedure
      Cell* name = form_of(first)->next;
      if (local(name) == nullptr) bind(name->value(), 0);
      first = name->next;
    }
    if (shares_scopes_ && locals != nullptr) {
      keep_scope(spot.operand());
      spot.to = spot.operand(1).to;
    }
    if (!routine.is_macro) {
      give_last(first, spot);
    } else {  // whose last expression is no tail
      for (; first->next != nullptr; first = first->next) discard(first, spot.operand());
      give(first, spot.operand());
      finish(first, {spot.to, true});
    }
  }

  using Assembler::link;

 private:
  // ---- Operands

  // Leaves a value in the spot, borrowed if it can be.
  void lend(Cell* x, const Spot& spot) {
    const bool borrows = can_borrow(x);
    give(x, spot);
    body->ops.back().keeps = body->ops.back().keeps && !borrows;
    if (!borrows) return;
    owned &= ~bit(spot.to);
    const Local* lender = local(whole_of(x));
    lenders[spot.to] = lender != nullptr ? bit(lender->at) : 0;
  }

  // The same, but a local name stays where it is.
  Register look_at(Cell* x, const Spot& spot) {
    if (const Local* name = local(x)) return name->at;
    lend(x, spot);
    return spot.to;
  }

  Op on_operands(Cell* x, const Spot& spot) {
    Cell* first = form_of(x)->next;
    Op op{.code = quick(x)->code, .builtin = operator_of(x).builtin()};
    op.count = first->next != nullptr ? 2 : 1;
    op.a = look_at(first, spot.operand());
    if (op.count == 2 && literal(first->next) && !needs_guard(first->next)) {
      op.constant = literal(first->next).value_or(nil);
    } else if (op.count == 2) {
      op.b = look_at(first->next, spot.operand(1));
    }
    op.drops = owned & ~below(spot.to);
    return op;
  }

  // ---- Tests

  // Jumps if the truth of x is `when`. It leaves no value.
  void branch(Cell* x, bool when, Spot spot, Jumps& jumps) {
    const Depth depth(depth_);
    const std::string_view name = needs_guard(x) ? "" : name_of(x);
    const Quick* test = name.empty() ? nullptr : quick(x);
    Cell* operand = name.empty() ? nullptr : form_of(x)->next;
    if (!name.empty()) spot.form = form_of(x);
    if (test != nullptr && test->code == Opcode::True && operand != nullptr)
      return branch(operand, !when, spot.operand(), jumps);
    if ((name == "and" || name == "or") && operand != nullptr) {
      const bool stops_at = name == "or";
      Jumps past;
      for (; operand->next != nullptr; operand = operand->next)
        branch(operand, stops_at, spot.operand(), stops_at == when ? jumps : past);
      branch(operand, when, spot, jumps);
      return land(past);
    }
    const bool is_quick = test != nullptr && test->is_test();
    Op op = is_quick ? on_operands(x, spot) : Op{.code = Opcode::True, .a = look_at(x, spot)};
    op.when = when != (is_quick && test->is_opposite);
    op.drops = owned & ~below(spot.to);
    op.keeps = !is_quick || !test->is_opposite;  // whether the builtin agrees with the instruction
    jumps.push_back(emit(op, x, spot));
    owned &= ~op.drops;
  }

  // One of two things, by whether some jumps were taken.
  template <typename Then, typename Otherwise>
  void either(const Jumps& jumps, const Spot& spot, const Then& then, const Otherwise& otherwise) {
    const auto before = std::pair(owned, follows_call);
    then();
    Jumps over;
    if (!spot.is_tail) over.push_back(emit({.code = Opcode::Jump}, nullptr, spot));
    const bool has_called = follows_call;
    std::tie(owned, follows_call) = before;
    land(jumps);
    otherwise();
    land(over);
    follows_call = follows_call || has_called;
  }

  // (cond test x ... default), and so if.
  void choose(Cell* x, const Spot& spot) {
    Jumps over;
    bool has_called = false;
    for (; x != nullptr && x->next != nullptr; x = x->next->next) {
      Jumps unless;
      branch(x, false, spot.operand(), unless);
      const auto before = std::pair(owned, follows_call);
      give(x->next, spot);
      if (!spot.is_tail) over.push_back(emit({.code = Opcode::Jump}, nullptr, spot));
      has_called = has_called || follows_call;
      std::tie(owned, follows_call) = before;
      land(unless);
    }
    give_last(x, spot);
    land(over);
    follows_call = follows_call || has_called;
  }

  // (and x...), and (or x...)
  void connect(Cell* x, bool stops_at, const Spot& spot) {
    Jumps stops;
    for (; x->next != nullptr; x = x->next) {
      if (!stops_at) {
        branch(x, false, spot.operand(), stops);
      } else {
        give(x, spot.operand());
        stops.push_back(emit({.code = Opcode::True, .a = spot.to}, x, spot));
        owned &= ~bit(spot.to);  // it is (), which needs no release
      }
    }
    either(
        stops, spot, [&] { give(x, spot); },
        [&] {
          if (!stops_at) return give_constant(nil, nullptr, spot);
          owned |= bit(spot.to);
          finish(nullptr, spot);
        });
  }

  // ---- Bodies and names

  void discard(Cell* x, const Spot& spot) {
    give(x, spot);
    emit({.code = Opcode::Drop, .drops = bit(spot.to)}, x, spot);
    owned &= ~bit(spot.to);
  }

  // A body, which may be empty.
  void give_last(Cell* x, const Spot& spot) {
    if (x == nullptr) return give_constant(nil, nullptr, spot);
    for (; x->next != nullptr; x = x->next) discard(x, spot.operand());
    give(x, spot);
  }

  void let(Cell* x, bool in_turn, const Spot& spot) {
    Cell* rows = form_of(x)->next;
    const Local* const around = locals;
    const Local* inner = locals;
    std::size_t count = 0;
    for (const Cell* row = rows->value().cell(); row != nullptr; row = row->next, ++count) {
      locals = in_turn ? inner : around;
      give(form_of(row)->next, spot.operand(count));
      locals = inner;
      bind(form_of(row)->value(), spot.operand(count).to);
      if (shares_scopes_ && (in_turn || row->next == nullptr)) keep_scope(spot.operand(++count));
      inner = locals;
    }
    Spot last = spot;
    last.to = spot.operand(count).to;
    if (!spot.is_tail) last.ending |= below(last.to) & ~below(spot.to);
    give_last(rows->next, last);
    locals = around;
  }

  // A backquote's list is gathered backwards, and then turned round.
  void fill(Cell* x, const Spot& spot) {
    const Depth depth(depth_);
    if (x->type != Type::List) return give_constant(x->value(), x, spot);
    const Spot next{spot.operand(1).to, false, spot.level, spot.form};
    const Op cons{.code = Opcode::Cons,
                  .a = next.to,
                  .b = spot.to,
                  .count = 2,
                  .drops = bit(spot.to) | bit(next.to),
                  .builtin = find_builtin("cons")};
    const Op splice{.code = Opcode::Onto, .a = next.to, .b = spot.to, .drops = cons.drops};
    give_constant(nil, x, spot);
    for (Cell* part = form_of(x); part != nullptr; part = part->next) {
      if (!is_unquote(part->value())) {
        fill(part, next);
        emit_value(cons, part, spot);
        continue;
      }
      for (Cell* operand = form_of(part)->next; operand != nullptr; operand = operand->next) {
        give(operand, spot.operand(1));
        emit_value(is_marked(part->value(), "unquote") ? cons : splice, part, spot);
      }
    }
    emit_value({.code = Opcode::Onto, .a = spot.to, .drops = bit(spot.to)}, x, spot);
  }

  // ---- Calls

  // The operator is in the spot, or is the op's constant. In a tail call, an operand that is
  // already where the next call wants it is left there.
  void call(Op op, Cell* x, const std::vector<Cell*>& operands, const Spot& spot) {
    Registers stay = (owned & bit(spot.to)) == 0 ? bit(0) : 0;
    for (Cell* operand : operands) {
      const Spot next = spot.operand(++op.count);
      if (spot.is_tail && op.code != Opcode::Apply && local(operand) != nullptr &&
          local(operand)->at == op.count) {
        stay |= bit(op.count);
      } else {
        give(operand, next);
      }
    }
    if (spot.is_tail && op.code != Opcode::Apply)
      op.code = op.code == Opcode::Call ? Opcode::TailCall : Opcode::TailCallKnown;
    op.place =
        is_in_program(spot.form->place) ? spot.form->place : macro_use_at(spot.level, locals);
    if (spot.is_tail) op.drops = owned & below(spot.to) & ~stay;
    op.moves = below(op.count + 1U) & ~stay;
    if (spot.ending != 0) slide(op.count, x, spot);
    emit(op, x, spot.home());
    settle(spot);
    follows_call = true;
  }

  // A call that waits keeps no room for the names that have ended.
  void slide(std::uint8_t operands, Cell* x, const Spot& spot) {
    const Spot home = spot.home();
    emit({.code = Opcode::Slide, .a = spot.to, .count = operands, .drops = spot.ending}, x, home);
    owned = (owned & below(home.to)) | ((owned & ~below(spot.to)) >> (spot.to - home.to));
  }

  static std::vector<Cell*> each_from(Cell* x) {
    std::vector<Cell*> all;
    for (; x != nullptr && all.size() <= most_registers; x = x->next) all.push_back(x);
    return all;
  }

  // A procedure such as list, (lambda (& xs) xs), is a row of conses.
  void give_list(Cell* x, const std::vector<Cell*>& operands, const Spot& spot) {
    for (std::size_t i = 0; i < operands.size(); ++i) give(operands[i], spot.operand(i));
    for (std::size_t i = operands.size(); i-- > 0;) {
      const Spot at = spot.operand(i);
      const Register rest = i + 1 < operands.size() ? spot.operand(i + 1).to : in_op;
      emit_value({.code = Opcode::Cons,
                  .a = at.to,
                  .b = rest,
                  .count = 2,
                  .drops = owned & ~below(at.to),
                  .builtin = find_builtin("cons")},
                 x, at);
    }
    finish(x, spot);
  }

  void call_any(Cell* x, const Spot& spot) {
    Cell* head = form_of(x);
    const std::vector<Cell*> operands = each_from(head->next);
    if (only_gathers(operator_of(x)) && !operands.empty()) return give_list(x, operands, spot);
    if (const Value op = operator_of(x); op.type == Type::Procedure) {
      retain(body->kept.emplace_back(op));
      if (keeps_no_closure(op) && !operands.empty()) passing_closure_ = operands.front();
      return call({.code = Opcode::CallKnown, .constant = op, .callee = &routine_of(op)}, x,
                  operands, spot);
    }
    if (spot.is_tail && local(head) != nullptr && local(head)->at == 0)
      return call({.code = Opcode::Call}, x, operands, spot);
    const Register at = look_at(head, spot.operand());
    const bool is_owned = (owned & bit(spot.to)) != 0;
    const std::size_t check = emit(
        {.code = Opcode::Operator, .a = at, .keeps = !is_owned, .drops = spot.ending}, x, spot);
    owned |= bit(spot.to);
    call({.code = Opcode::Call}, x, operands, spot);
    land({check});
  }

  // It leaves out of its scope each name that a parameter hides. If it is gone by the end of the
  // call that it is made for, it keeps only those that it uses.
  void make_closure(Cell* code, Cell* x, const Spot& spot, const Cell* loop_name = nullptr) {
    const Cell* parameters = code->value().cell();
    std::optional<std::vector<const Label*>> used;
    if (loop_name != nullptr)
      used = free_names(*this, parameters, loop_name->next->next, loop_name);
    if (loop_name == nullptr && x == passing_closure_)
      used = free_names(*this, parameters, code->next, nullptr);
    const Local* const all =
        std::exchange(locals, only([&](const Local* each) {
                        if (used)
                          return std::find(used->begin(), used->end(), each->name) != used->end();
                        const Cell* name = parameters;
                        while (name != nullptr && name->value().label() != each->name)
                          name = name->next;
                        return name == nullptr;
                      }));
    emit_value({.code = Opcode::Lambda, .constant = list(code)}, x, spot);
    locals = all;
  }

  // Says whether the named let was well made.
  bool loop(Cell* x, const Spot& spot) {
    Cell* name = form_of(x)->next;
    Owned& code = body->kept.emplace_back();
    if (!passes([&] { code = loop_code(name); }) || !is_well_made(code.cell()) ||
        !can_share(name->next->next))
      return false;
    make_closure(code.cell(), x, spot, name);
    std::vector<Cell*> starts = each_from(name->next->value().cell());
    for (Cell*& start : starts) start = form_of(start)->next;
    call({.code = Opcode::Call}, x, starts, spot);
    return true;
  }

  // What a macro gives takes the place of its form. Says whether that could be done.
  bool give_expansion(Cell* x, Value macro, Spot spot) {
    constexpr int most_expansions = 16;  // one inside another, as a macro that uses itself has
    if (expansions_ == most_expansions || has_made_list(form_of(x))) return false;
    std::optional<Expansion> expansion = expand_once(macro, form_of(x), spot.level);
    if (!expansion) return false;
    const Local* const around = locals;
    spot.form = nullptr;
    ++expansions_;
    give(begin_expansion(std::move(*expansion)).code.cell(), spot);
    --expansions_;
    locals = around;
    return true;
  }

  // ---- Expressions

  // In the tail, the value in the spot is the procedure's. At the end of a let, it is the let's.
  void finish(Cell* x, const Spot& spot) {
    if (spot.ending != 0) {
      emit({.code = Opcode::Copy, .a = spot.to, .keeps = false, .drops = spot.ending}, x,
           spot.home());
      return settle(spot);
    }
    const auto count = static_cast<std::uint8_t>(std::bit_width(owned & ~bit(spot.to)));
    if (spot.is_tail) emit({.code = Opcode::Return, .a = spot.to, .count = count}, x, spot);
  }

  void give_constant(Value value, Cell* x, const Spot& spot) {
    emit_value({.code = Opcode::Literal, .constant = value}, x, spot);
    finish(x, spot);
  }

  void give_name(Cell* x, const Spot& spot) {
    const Local* name = local(x);
    if (name != nullptr && spot.is_tail) return finish(x, {name->at, true});
    emit_value(name != nullptr ? Op{.code = Opcode::Copy, .a = name->at}
               : outer(x) ? Op{.code = Opcode::Outer, .constant = integer(outer(x).value_or(0))}
                          : Op{.code = Opcode::Global, .constant = x->value()},
               x, spot);
    finish(x, spot);
  }

  void give_function(Cell* x, const Spot& spot) {
    const Quick* row = quick(x);
    if (row != nullptr && row->is_test()) {
      Jumps unless;
      branch(x, false, {spot.to, false, spot.level, spot.form}, unless);
      return either(
          unless, spot, [&] { give_constant(temporary(truth(true)), x, spot); },
          [&] { give_constant(nil, x, spot); });
    }
    Op op = row != nullptr ? on_operands(x, spot)
                           : Op{.code = Opcode::Function, .builtin = operator_of(x).builtin()};
    for (Cell* operand = form_of(x)->next; row == nullptr && operand != nullptr;
         operand = operand->next) {
      const bool is_taken = operand->next == nullptr && takes_last_operand(*op.builtin);
      is_taken ? give(operand, spot.operand(op.count++)) : lend(operand, spot.operand(op.count++));
    }
    op.drops = owned & ~below(spot.to);
    emit_value(op, x, spot);
    finish(x, spot);
  }

  // The prelude's own: it lets go of the scope first, so that a list can be turned round in place.
  void give_onto(Cell* x, const Spot& spot) {
    give(form_of(x)->next, spot.operand());
    give(form_of(x)->next->next, spot.operand(1));
    const Registers names = spot.is_tail ? owned & below(spot.to) & ~bit(0) : 0;
    if (names != 0) emit({.code = Opcode::Drop, .drops = names}, x, spot);
    emit_value({.code = Opcode::Onto,
                .a = spot.to,
                .b = spot.operand(1).to,
                .drops = owned & ~below(spot.to)},
               x, spot);
    finish(x, spot);
  }

  // Says whether it could.
  bool give_special(Cell* x, std::string_view name, const Spot& spot) {
    Cell* first = form_of(x)->next;
    if (name == "cond" || name == "if") {
      choose(first, spot);
    } else if (name == "when" || name == "unless") {
      Jumps skip;
      branch(first, name == "unless", spot.operand(), skip);
      either(
          skip, spot, [&] { give_last(first->next, spot); }, [&] { give_constant(nil, x, spot); });
    } else if ((name == "and" || name == "or") && first != nullptr) {
      connect(first, name == "or", spot);
    } else if (name == "begin") {
      give_last(first, spot);
    } else if (name == "let" && first->type == Type::Label) {
      return loop(x, spot);
    } else if ((name == "let" || name == "let*") && is_true(first->value()) &&
               passes([&] { check_rows(first->value(), name == "let*"); })) {
      let(x, name == "let*", spot);
    } else if (name == "lambda" && is_well_made(first) && can_share(first->next)) {
      make_closure(first, x, spot);
      finish(x, spot);
    } else if (name == "apply") {
      give(first, spot.operand());
      call({.code = Opcode::Apply, .builtin = operator_of(x).builtin()}, x, {first->next}, spot);
    } else if (name == "quasiquote" && is_plain_template(first->value())) {
      fill(first, {spot.to, false, spot.level, spot.form});
      finish(x, spot);
    } else if (name == "_onto") {
      give_onto(x, spot);
    } else {
      return false;
    }
    return true;
  }

  // Leaves the value in the spot, which owns it.
  void give(Cell* x, Spot spot) {
    const Depth depth(depth_);
    if (needs_guard(x)) {
      const std::size_t guard = emit({.code = Opcode::Guard, .drops = spot.ending}, x, spot);
      follows_call = false;
      give(x, spot);
      follows_call = true;
      return land({guard});
    }
    if (const std::optional<Value> value = literal(x)) return give_constant(*value, x, spot);
    if (x->type != Type::List) return give_name(x, spot);
    spot.form = form_of(x);
    const Value op = operator_of(x);
    if (op.type == Type::Macro && give_expansion(x, op, spot)) return;
    if (op.type != Type::Builtin) return call_any(x, spot);
    if (!name_of(x).empty() && op.builtin()->function != nullptr) return give_function(x, spot);
    if (give_special(x, name_of(x), spot)) return;
    land({emit({.code = Opcode::Kernel, .drops = spot.ending}, x, spot)});
    settle(spot);
    follows_call = true;
  }

  // Tails take no levels, so the translator's own depth has a limit too.
  struct Depth {
    explicit Depth(int& depth) : count(depth) {
      if (count == 3 * most_levels) throw Unfit();
      make_stack_room();
      ++count;
    }
    ~Depth() { --count; }
    int& count;
  };

  bool shares_scopes_;
  const Cell* passing_closure_ = nullptr;  // an operand of which the callee keeps no closure
  int depth_ = 0;
  int expansions_ = 0;
};

// Whether two instructions may each build a scope for the same names.
bool builds_scopes_twice(const Body& body) {
  return std::count_if(body.ops.begin(), body.ops.end(), [](const Op& op) {
           return (op.code == Opcode::Lambda || op.code == Opcode::Kernel) && op.locals != nullptr;
         }) > 1;
}

}  // namespace

std::unique_ptr<Body> translate(Cell* code, Routine& routine) try {
  std::unique_ptr<Body> body = Translator(code, routine, false).link();
  if (builds_scopes_twice(*body)) body = Translator(code, routine, true).link();
  move_at_last_use(body->ops);
  return body;
} catch (const Unfit&) {
  return nullptr;
}

}  // namespace sild
