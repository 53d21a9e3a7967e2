#include "compiler/last_use.hpp"

#include <algorithm>

namespace sild {
namespace {

// ---- Registers

// Those of the names that are in scope, but for any that an inner one hides.
Registers visible(const Local* innermost) {
  Registers set = 0;
  for (const Local* each = innermost; each != nullptr; each = each->outer) {
    const Local* first = innermost;
    while (first->name != each->name) first = first->outer;
    if (each->name != nullptr && first == each) set |= bit(each->at);
  }
  return set;
}

// Whatever the kernel is handed may be a macro's call, and so may use any name at all.
Registers read_by(const Op& op) {
  const bool builds_scope = op.code == Opcode::Lambda || op.code == Opcode::Operator ||
                            op.code == Opcode::Kernel || op.code == Opcode::Guard;
  const bool is_tail_call = op.code == Opcode::TailCall || op.code == Opcode::TailCallKnown;
  return bit(op.a) | (op.b != in_op ? bit(op.b) : 0) | (builds_scope ? visible(op.locals) : 0) |
         (is_tail_call ? below(op.count + 1U) & ~op.moves : 0);
}

bool goes_on(const Op& op) {
  return op.code != Opcode::Jump && op.code != Opcode::Return && op.code != Opcode::TailCall &&
         op.code != Opcode::TailCallKnown &&
         !(op.is_tail && (op.code == Opcode::Apply || op.code == Opcode::Kernel));
}

// ---- Names

// Each of its functions says whether all is still certain.
class Survey {
 public:
  explicit Survey(const Knowledge& around) : around_(around) {}

  bool procedure(const Cell* parameters, const Cell* body, const Cell* name) {
    const std::size_t before = inner_.size();
    if (name != nullptr) inner_.push_back({name->value().label(), true});
    for (const Cell* x = parameters; x != nullptr; x = x->next) {
      if (!bind(x->type == Type::List ? form_of(x) : x)) return false;
    }
    const bool is_certain = each(body);
    inner_.resize(before);
    return is_certain;
  }

  std::vector<const Label*> free;

 private:
  struct Name {
    const Label* label = nullptr;
    bool is_loop = false;
  };

  bool bind(const Cell* name) {
    if (name->type == Type::Label) inner_.push_back({name->value().label()});
    return name->type == Type::Label;
  }

  const Name* find(const Cell* x) const {
    const auto is_it = [&](Name name) {
      return x->type == Type::Label && name.label == x->value().label();
    };
    const auto found = std::find_if(inner_.rbegin(), inner_.rend(), is_it);
    return found != inner_.rend() ? &*found : nullptr;
  }

  bool each(const Cell* x) {
    while (x != nullptr && expression(x)) x = x->next;
    return x == nullptr;
  }

  bool expression(const Cell* x) {
    if (--room_ < 0) return false;
    if (x->type == Type::List) return make_stack_room(), form(x);
    if (const Name* name = find(x)) return !name->is_loop;
    if (x->type == Type::Label) free.push_back(x->value().label());
    return true;
  }

  // An operator that is not known might be lambda, and make a closure of all that is in scope.
  bool form(const Cell* x) {
    const Cell* head = form_of(x);
    if (const Name* name = find(head)) return name->is_loop && each(head->next);
    if (const Local* name = around_.local(head)) return name->at == 0 && each(head);
    const Value op = around_.operator_of(x);
    if (keeps_no_closure(op) && head->next != nullptr && is_lambda(head->next)) {
      const Cell* code = form_of(head->next)->next;
      return code->value().is_list() && procedure(form_of(code), code->next, nullptr) &&
             each(head->next->next);
    }
    if (takes_values(op)) return each(head->next);
    const std::string_view name = around_.name_of(x);
    if (name == "let" || name == "let*") return let(head->next, name == "let*");
    constexpr std::array plain = {"if", "cond", "when", "unless", "and", "or", "begin", "apply"};
    return name == "quote" ||
           (std::find(plain.begin(), plain.end(), name) != plain.end() && each(head->next));
  }

  bool is_lambda(const Cell* x) const {
    return form_of(x) != nullptr && form_of(x)->type == Type::Builtin &&
           around_.name_of(x) == "lambda";
  }

  bool let(const Cell* operands, bool in_turn) {
    const Cell* name =
        operands->type == Type::Label ? std::exchange(operands, operands->next) : nullptr;
    if (!operands->value().is_list()) return false;
    const std::size_t before = inner_.size();
    for (const Cell* row = form_of(operands); row != nullptr; row = row->next) {
      if (!has_length(form_of(row), 2) || !expression(form_of(row)->next)) return false;
      if (in_turn && !bind(form_of(row))) return false;
    }
    const bool is_certain = procedure(form_of(operands), operands->next, name);
    inner_.resize(before);
    return is_certain;
  }

  const Knowledge& around_;
  std::vector<Name> inner_;
  int room_ = 2000;  // for this many more expressions
};

}  // namespace

// Every jump leads forward, for a loop is a call. So one pass from the end finds what is still
// needed. A move also lets go of each list that has been taken apart, since that may own the same
// table.
void move_at_last_use(std::vector<Op>& ops) {
  Registers taken_apart = 0;
  for (const Op& op : ops) {
    if (op.code >= Opcode::Car && op.code <= Opcode::Part) taken_apart |= bit(op.a);
  }
  std::vector<Registers> needed(ops.size() + 1);
  for (std::size_t i = ops.size(); i-- > 0;) {
    Op& op = ops[i];
    Registers later = goes_on(op) ? needed[i + 1] : 0;
    if (op.target != nullptr) later |= needed[static_cast<std::size_t>(op.target - ops.data())];
    needed[i] = later | read_by(op);
    const Registers spent = ~(later | op.lent | bit(0));
    if (op.code != Opcode::Copy || !op.keeps || (spent & bit(op.a)) == 0) continue;
    op.code = Opcode::Move;
    op.drops = spent & taken_apart & visible(op.locals) & ~bit(op.a);
  }
}

std::optional<std::vector<const Label*>> free_names(const Knowledge& around, const Cell* parameters,
                                                    const Cell* body, const Cell* name) {
  Survey survey(around);
  if (may_build_code || !survey.procedure(parameters, body, name)) return {};
  return std::move(survey.free);
}

}  // namespace sild
