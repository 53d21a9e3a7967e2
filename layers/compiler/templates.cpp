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
    // The list of the other operands is new each time, so it may only be spliced.
    const bool is_rest = rest != nullptr && name == rest->next;
    return name != nullptr && is_rest != is_marked(comma, "unquote");
  };
  return (rest != nullptr ? operands >= least : operands == least) &&
         !is_unquote(form->next->value()) &&
         is_template(form->next->value(), room, names_parameter);
}

// An operand has another owner in the form that it came from.
void find_made(const Cell* cell, std::vector<const Cell*>& made) {
  for (; cell != nullptr; cell = cell->next) {
    if (cell->type != Type::List || cell->value().cell()->owners > 1) continue;
    make_stack_room();
    find_made(made.emplace_back(cell->value().cell()), made);
  }
}

}  // namespace

bool is_unquote(Value x) { return is_marked(x, "unquote") || is_marked(x, "unquote-splicing"); }

bool is_plain_template(Value x) {
  int room = 500;
  return !is_unquote(x) && is_template(x, room, [](Value) { return true; });
}

std::optional<Expansion> expand_once(Value macro, Cell* form, int level) {
  if (!only_fills_in(macro, length(form->next))) return {};
  Value code = failed;
  {
    const Levels levels(most_levels);  // however deep the run is by now
    code = call_macro(macro, form, nullptr);
  }
  const Place place = is_in_program(form->place) ? Place{form->place} : nowhere;
  Expansion expansion{make_cell(checked(code), nil), {}, place, level};
  find_made(expansion.code.cell(), expansion.made);
  return expansion;
}

Value fresh_copy(const Cell* x, const Expansion& expansion) {
  if (!expansion.has_made(x)) return retain(x->value());
  make_stack_room();
  ListBuilder copy;
  for (const Cell* cell = x->value().cell(); cell != nullptr; cell = cell->next)
    copy.add(fresh_copy(cell, expansion));
  return copy.take();
}

}  // namespace sild
