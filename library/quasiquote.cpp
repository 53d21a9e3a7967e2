// `(a ,x ,@xs): a list as it is written, but for the parts that follow a comma.
#include "library/core.hpp"
#include "library/limits.hpp"

namespace sild {
namespace {

bool is_marked(Value x, std::string_view mark) {
  return x.type == Type::List && x.cell()->type == Type::Label &&
         x.cell()->value().text() == mark && has_length(x.cell(), 2);
}

// `level` counts the backquotes that no comma has undone. Only the outermost one evaluates.
Value fill(Value x, std::size_t level, Cell* scope) try {
  if (x.type != Type::List) return retain(x);
  make_stack_room();
  if (level == 1 && is_marked(x, "unquote")) return eval(x.cell()->next, scope);
  if (level == 1 && is_marked(x, "unquote-splicing"))
    return fail(Kind::Type, ",@ must stand inside a list");
  if (is_marked(x, "unquote") || is_marked(x, "unquote-splicing")) --level;
  if (is_marked(x, "quasiquote")) ++level;

  ListBuilder parts;
  for (const Cell* cell = x.cell(); cell != nullptr; cell = cell->next) {
    const bool splices = level == 1 && is_marked(cell->value(), "unquote-splicing");
    const Owned part =
        splices ? eval(cell->value().cell()->next, scope) : fill(cell->value(), level, scope);
    if (has_failed(part)) return failed;
    if (!splices) parts.add(retain(part));
    if (splices && !part.is_list()) return refuse(",@", "a list", part);
    for (const Cell* each = splices ? part.cell() : nullptr; each != nullptr; each = each->next) {
      parts.add(retain(each->value()));
    }
  }
  return parts.take();
} catch (...) {
  return fail_by_exception();  // which need not cross a million nested lists
}

// (quasiquote x)
Value quasiquote(Cell* x, Cell* scope) { return fill(x->value(), 1, scope); }

// (gensym)
Value gensym(Values) {
  static std::uint64_t count = 0;
  return make_private_label("#g" + std::to_string(++count));
}

constexpr std::array table = {
    special<quasiquote, 1>(
        "quasiquote",
        "`(a ,x ,@xs) gives a list with the value of x, and the elements of xs, filled in"),
    function<gensym, 0>("gensym", "(gensym) gives a label that is eq to no other"),
};

}  // namespace

constexpr Table quasiquote_builtins = table;

}  // namespace sild
