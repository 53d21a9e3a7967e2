// What can be told of an expression before it runs.
#pragma once

#include <algorithm>
#include <array>

#include "compiler/assembler.hpp"
#include "compiler/routines.hpp"
#include "library/core.hpp"

namespace sild {

// The builtins that have a quick case. A test may be the opposite of its instruction.
struct Quick {
  std::string_view name;
  std::size_t operands;
  Opcode code;
  bool is_opposite = false;

  bool is_test() const { return code >= Opcode::True; }
  bool is_part() const { return code <= Opcode::Part; }
};

inline constexpr auto quick_builtins = std::to_array<Quick>({
    {"car", 1, Opcode::Car},         {"cdr", 1, Opcode::Cdr},       {"caar", 1, Opcode::Part},
    {"cadr", 1, Opcode::Part},       {"cdar", 1, Opcode::Part},     {"cddr", 1, Opcode::Part},
    {"caddr", 1, Opcode::Part},      {"cons", 2, Opcode::Cons},     {"+", 2, Opcode::Add},
    {"-", 2, Opcode::Subtract},      {"*", 2, Opcode::Multiply},    {"%", 2, Opcode::Remainder},
    {"atom", 1, Opcode::Atom},       {"eq", 2, Opcode::Eq},         {"same", 2, Opcode::Same},
    {"=", 2, Opcode::Equal},         {"<", 2, Opcode::Less},        {">", 2, Opcode::More},
    {">=", 2, Opcode::Less, true},   {"<=", 2, Opcode::More, true}, {"not", 1, Opcode::True, true},
    {"null", 1, Opcode::True, true},
});

// The prelude's procedures do no more with a first operand than to call it, or to look at it. But
// `list` is one that only gathers its operands.
inline bool keeps_no_closure(Value op) {
  return op.type == Type::Procedure && code_of(op)->place == elsewhere &&
         !is_ampersand(parameters_of(op) != nullptr ? parameters_of(op)->value() : nil);
}

class Knowledge : public Assembler {
 public:
  Knowledge(const Cell* code, const Routine& routine)
      : routine_(routine), is_prelude_(code->place == elsewhere) {}

  bool follows_call = false;  // on some way to here

  // How far along the closure's scope a name is bound, if it is.
  std::optional<std::int64_t> outer(const Cell* x) const {
    if (x->type != Type::Label) return {};
    const auto found = std::find(routine_.outer.begin(), routine_.outer.end(), x->value().label());
    if (found == routine_.outer.end()) return {};
    return found - routine_.outer.begin();
  }

  // Lends the operator of a form, if that can be taken for granted; or else nil.
  Value operator_of(const Cell* x) const {
    const Cell* head = form_of(x);
    if (head == nullptr || local(head) != nullptr || outer(head)) return nil;
    if (head->type == Type::Label) return assume(head->value());
    return head->type == Type::Builtin || head->type == Type::Procedure ? head->value() : nil;
  }

  // The name of the builtin that a form calls, with a right number of operands.
  std::string_view name_of(const Cell* x) const {
    const Value op = operator_of(x);
    const bool fits = op.type == Type::Builtin &&
                      has_length(form_of(x)->next, op.builtin()->least, op.builtin()->most);
    return fits ? op.builtin()->name : "";
  }

  const Quick* quick(const Cell* x) const {
    const std::string_view name = name_of(x);
    for (const Quick& row : quick_builtins) {
      if (row.name == name && has_length(form_of(x)->next, row.operands)) return &row;
    }
    return nullptr;
  }

  // Whether it is a list that a macro makes anew at each use. No program may get hold of ours.
  bool is_made(const Cell* x) const {
    const Expansion* expansion = innermost_expansion(locals);
    return expansion != nullptr && expansion->has_made(x);
  }

  bool has_made_list(const Cell* chain) const {
    while (chain != nullptr && !is_made(chain)) chain = chain->next;
    return chain != nullptr;
  }

  // The kernel may run a closure's body, and by then any operator in it may quote its operands.
  bool can_share(const Cell* x) const {
    while (x != nullptr && !(is_made(x) && has_made_list(form_of(x)))) x = x->next;
    return x == nullptr;
  }

  std::optional<Value> literal(const Cell* x) const {
    if (name_of(x) == "quote" && !is_made(form_of(x)->next)) return form_of(x)->next->value();
    const bool is_name = x->type == Type::Label ||
                         (a_numeral_is_a_name && is_number(x->value()) && x->place != elsewhere);
    return is_name || x->type == Type::List ? std::nullopt : std::optional(x->value());
  }

  // After a call, eval may have rebound any name or numeral; but a reserved word cannot be.
  bool needs_guard(const Cell* x) const {
    if (!follows_call || is_prelude_ || !may_build_code) return false;
    for (int depth = 0; depth < most_levels && form_of(x) != nullptr;
         ++depth, x = form_of(x)->next) {
      const std::string_view name = form_of(x)->type == Type::Builtin ? name_of(x) : "";
      if (name != "car" && name != "cdr") return name != "quote";
    }
    return x->type == Type::List || is_number(x->value());
  }

  // A local name, a literal, or a part of one is kept alive by somebody else.
  bool can_borrow(const Cell* x) const {
    return !needs_guard(x) &&
           (local(whole_of(x)) != nullptr || outer(whole_of(x)) || literal(whole_of(x)));
  }

  // The xs of (car (cdr xs)).
  const Cell* whole_of(const Cell* x) const {
    for (int depth = 0; depth < most_levels && quick(x) != nullptr && quick(x)->is_part(); ++depth)
      x = form_of(x)->next;
    return x;
  }

 private:
  const Routine& routine_;
  bool is_prelude_;
};

}  // namespace sild
