#include "compiler/heat.hpp"

#include <algorithm>

#include "runtime/limits.hpp"

namespace sild {
namespace {

constexpr std::uint64_t cost_of_call = 2;
constexpr std::uint64_t cost_of_compiling_a_cell = 8;
constexpr std::uint64_t highest_surcharge = 32;  // by then, compiling wastes next to nothing
constexpr std::int64_t most_cells = 200'000;     // the translator gives up before it sees more

// Takes the cells that the translator would look at from `room`, until that has run out. Quoted
// data has none, and a macro brings its own.
void count_cells(const Cell* cell, std::int64_t& room, bool follows_macros, int depth = 0) {
  constexpr int deepest = 300;
  make_stack_room();
  for (; cell != nullptr && --room >= 0; cell = cell->next) {
    const Value x = cell->value();
    if (x.type == Type::Builtin && x.builtin()->name == "quote") return;
    if (x.type == Type::List && depth < deepest)
      count_cells(x.cell(), room, follows_macros, depth + 1);
    if (x.type == Type::Label && x.label()->global.type == Type::Macro && follows_macros)
      count_cells(code_of(x.label()->global), room, false, depth + 1);
  }
}

}  // namespace

// A call is charged with all that the kernel has run since the last one that was charged. That may
// be the work of its caller, but no form is charged twice, and so the sum is right.
bool Heat::has_paid_for(const Cell* code) {
  paid_ += cost_of_call + std::exchange(forms_run, 0);
  if (paid_ < next_look_) return false;
  next_look_ = paid_ + paid_ / 2;
  const std::uint64_t cells = paid_ / (cost_of_compiling_a_cell * surcharge_);
  if (cells >= most_cells) return true;
  auto room = static_cast<std::int64_t>(cells);
  count_cells(code, room, true);
  return room >= 0;
}

void Heat::start_again() {
  paid_ = next_look_ = 0;
  surcharge_ = std::min(2 * surcharge_, highest_surcharge);
}

}  // namespace sild
