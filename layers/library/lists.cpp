// The check and the three walks that nearly every procedure of the prelude makes. Each could be two
// lines of Sild, at five times the cost.
#include "library/core.hpp"

namespace sild {
namespace {

// (_list who xs) gives xs, if that is a list.
Value as_list(Value who, Value xs) {
  if (!xs.is_list()) reject(who.text(), "a list", xs);
  return retain(xs);
}

// (_onto xs ys) gives the elements of xs, backwards, in front of ys. Like a tail call, it lets go
// of its caller's scope, so each cell of xs can be freed as its copy is made.
Value onto(Cell* operands, Frame& frame) {
  Owned xs = eval(operands, frame.scope);
  if (has_failed(xs)) return failed;
  Owned ys = eval(operands->next, frame.scope);
  if (has_failed(ys)) return failed;
  enter(frame, nil);
  while (is_true(xs)) {
    Owned x = retain(xs.cell()->value());
    xs = retain(list(xs.cell()->next));
    ys = make_cell(x.take(), ys.take());
  }
  return ys.take();
}

// (_length xs), or of a string
Value count(Value xs) {
  if (!xs.is_list() && xs.type != Type::String) reject("length", "a list", xs);
  return integer(
      static_cast<std::int64_t>(xs.is_list() ? length(xs.cell()) : characters(xs.text())));
}

// (_drop n xs), or of a string
Value drop(Value n, Value xs) {
  if (xs.type == Type::String) {
    return make_string(std::string_view(xs.text()).substr(bytes_of(xs.text(), n.word)));
  }
  if (!xs.is_list()) reject("drop", "a list or a string", xs);
  const Cell* rest = xs.cell();
  for (std::int64_t i = 0; i < n.word && rest != nullptr; ++i) rest = rest->next;
  return retain(list(rest));
}

constexpr std::array table = {function<as_list>("_list", ""), special<onto, 2>("_onto", ""),
                              function<count>("_length", ""), function<drop>("_drop", "")};

}  // namespace

constexpr Table list_builtins = table;

}  // namespace sild
