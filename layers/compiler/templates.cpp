#include "compiler/templates.hpp"

#include "compiler/routines.hpp"
#include "library/core.hpp"

namespace sild {
namespace {

// Whether each comma of a template is one that `fits`. `room` is for this many more cells.
template <typename Fits>
bool is_template(Value x, int& room, const Fits& fits) {
  if (x.type != Type::List) return true;
  if (is_unquote(x)) return fits(x);
  make_stack_room();
  for (const Cell* cell = x.cell(); cell != nullptr; cell = cell->next) {
    if (--room < 0 || !is_template(cell->value(), room, fits)) return false;
  }
  return !is_marked(x, "quasiquote");
}

const Cell* parameter(Value macro, Value name) {
  const Cell* cell = parameters_of(macro);
  while (cell != nullptr && (is_ampersand(cell->value()) || !is_eq(cell->value(), name)))
    cell = cell->next;
  return cell;
}

// Such a macro cannot fail or do anything else, once it has the right number of operands.
bool only_fills_in(Value macro, std::size_t operands) {
  const Cell* body = code_of(macro)->next;
  if (macro.cell()->next != nullptr || body->next != nullptr ||
      !is_marked(body->value(), "quasiquote"))
    return false;
  const Cell* form = body->value().cell();
  const Value op = parameter(macro, form->value()) == nullptr ? assume(form->value()) : nil;
  if (op.type != Type::Builtin || op.builtin()->name != "quasiquote" || length(form) != 2)
    return false;
  const Cell* rest = parameters_of(macro);
  std::size_t least = 0;
  for (; rest != nullptr && !is_ampersand(rest->value()); rest = rest->next) ++least;
  int room = 200;
  const auto names_parameter = [&](Value comma) {
    const Cell* name =
        length(comma.cell()) == 2 ? parameter(macro, comma.cell()->next->value()) : nullptr;
    return name != nullptr &&
           (is_marked(comma, "unquote") || (rest != nullptr && name == rest->next));
  };
  return (rest != nullptr ? operands >= least : operands == least) &&
         !is_unquote(form->next->value()) &&
         is_template(form->next->value(), room, names_parameter);
}

// Whether a list that is in no program could be kept as data.
bool may_escape(const Cell* x, int& room, const std::function<bool(const Cell*)>& may_keep) {
  const auto is_made = [](const Cell* cell) {
    return cell->type == Type::List && cell->value().cell()->place == nowhere;
  };
  make_stack_room();
  for (const Cell* cell = is_made(x) ? x->value().cell() : nullptr; cell != nullptr;
       cell = cell->next) {
    if (--room < 0 || (is_made(cell) && (may_keep(x) || may_escape(cell, room, may_keep))))
      return true;
  }
  return false;
}

}  // namespace

bool is_unquote(Value x) { return is_marked(x, "unquote") || is_marked(x, "unquote-splicing"); }

bool is_plain_template(Value x) {
  int room = 500;
  return !is_unquote(x) && is_template(x, room, [](Value) { return true; });
}

Value expand_once(Value macro, Cell* form, const std::function<bool(const Cell*)>& may_keep) {
  if (!only_fills_in(macro, length(form->next))) return nil;
  Value expansion = failed;
  {
    const Levels levels(most_levels);  // however deep the run is by now
    expansion = call_macro({form, nullptr}, macro);
  }
  if (has_failed(expansion)) throw_failure();
  Owned body = make_cell(expansion, nil);
  int room = 500;
  return may_escape(body.cell(), room, may_keep) ? nil : make_cell(nil, body.take());
}

}  // namespace sild
