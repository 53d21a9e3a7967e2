#include "compiler/routines.hpp"

#include <algorithm>
#include <unordered_map>
#include <unordered_set>

#include "compiler/running.hpp"
#include "compiler/translator.hpp"
#include "library/library.hpp"
#include "runtime/limits.hpp"

namespace sild {
namespace {

constexpr std::uint64_t much_work = 10'000;  // after which even a first call is worth counting
constexpr std::size_t longest_scope = 500;
constexpr std::size_t most_scopes = 8;  // that a macro can put the same code in

struct Entry {
  Owned code;
  std::forward_list<Routine> routines;
};

struct Tables {
  Routine none{.is_unfit = true, .number = first_number};
  std::unordered_map<const Cell*, Entry> by_code{};
  std::vector<std::uint32_t> spare_numbers{};
  std::vector<std::uint32_t> compiled{};  // since the last rebinding
  std::unordered_set<const Label*> assumed{};
  std::unordered_set<const Label*> fickle{};  // rebound under running code, and never assumed again
  std::uint64_t next_sweep = 0;
};

std::unique_ptr<Tables> tables;  // made at the first need, so a one-liner does not pay for it

void forget_code(const Cell* code) {
  const auto entry = tables->by_code.find(code);
  if (entry == tables->by_code.end()) return;
  for (const Routine& routine : entry->second.routines) {
    routines_by_number[routine.number] = &tables->none;
    tables->spare_numbers.push_back(routine.number);  // room was made for it
  }
  tables->by_code.erase(entry);
}

// Every entry lets go of its code at once, so code that only other dead code owns is freed too.
// The entries that are left then take theirs back. This waits until it is paid for by the cells
// that have been made.
void free_dead_routines(bool is_urgent) {
  if (!tables || (!is_urgent && pool.made < tables->next_sweep)) return;
  const auto let_go = [] {
    for (auto& [code, entry] : tables->by_code) entry.code = nil;
  };
  follow_freeing(let_go, forget_code);
  for (auto& [code, entry] : tables->by_code) entry.code = retain(list(code));
  std::erase_if(tables->compiled,
                [](std::uint32_t n) { return routines_by_number[n]->first == nullptr; });
  tables->next_sweep = pool.made + 8 * tables->by_code.size();
}

std::uint32_t take_number() {
  std::vector<std::uint32_t>& spare = tables->spare_numbers;
  if (spare.empty()) {
    routines_by_number.push_back(&tables->none);
    spare.reserve(routines_by_number.capacity());
    spare.push_back(static_cast<std::uint32_t>(routines_by_number.size() - 1));
  }
  const std::uint32_t number = spare.back();
  spare.pop_back();
  return number;
}

// A running routine finishes the forms that it has begun, and leaves the others to the kernel.
void discard_all() {
  for (; !tables->compiled.empty(); tables->compiled.pop_back()) {
    Routine& routine = *routines_by_number[tables->compiled.back()];
    for (Op& op : routine.body->ops) op.code = op.code == Opcode::Guard ? Opcode::Kernel : op.code;
    Running::retire(std::move(routine.body));
    routine.operands = Routine::not_ready;
    routine.first = nullptr;
    routine.heat.start_again();
  }
  tables->assumed.clear();
  Running::free_retired();
}

}  // namespace

void start_routines() {
  forms_run = 0;
  free_unused_code = free_dead_routines;
  before_building_code = [] {
    if (tables) discard_all();
  };
}

void end_routines() {
  tables.reset();
  routines_by_number.clear();
}

Routine& routine_of(Value procedure) {
  if (!tables) {
    auto made = std::make_unique<Tables>();
    routines_by_number.assign(first_number + 1, &made->none);
    tables = std::move(made);
  }
  if (has_routine(procedure)) return *marked_routine(procedure);
  Routine wanted{.is_macro = procedure.type == Type::Macro};
  for (const Cell* cell = procedure.cell()->next; cell != nullptr; cell = cell->next) {
    if (wanted.outer.size() == longest_scope) return mark(procedure, tables->none), tables->none;
    wanted.outer.push_back(name_bound_by(cell));
  }
  free_dead_routines(false);
  Entry& entry = tables->by_code[code_of(procedure)];
  entry.code = retain(list(code_of(procedure)));
  std::size_t scopes = 0;
  for (Routine& known : entry.routines) {
    if (known.outer == wanted.outer && known.is_macro == wanted.is_macro)
      return mark(procedure, known), known;
    ++scopes;
  }
  if (scopes == most_scopes || routines_by_number.size() == last_place) return tables->none;
  wanted.number = take_number();
  Routine& routine = entry.routines.emplace_front(std::move(wanted));
  routines_by_number[routine.number] = &routine;
  mark(procedure, routine);
  return routine;
}

void compile(Value procedure, Routine& routine) {
  if (routine.first != nullptr || routine.is_unfit) return;
  routine.body = translate(code_of(procedure), routine);
  routine.is_unfit = !routine.body;
  if (routine.is_unfit) return;
  tables->compiled.push_back(routine.number);
  routine.first = routine.body->ops.data();
  if (!routine.has_rest) routine.operands = routine.least;
}

const Routine* compiled_routine(Value procedure) {
  if (!tables) return nullptr;
  if (marked_routine(procedure)->first != nullptr) return marked_routine(procedure);
  const bool is_known = has_routine(procedure) || tables->by_code.contains(code_of(procedure));
  return is_known && routine_of(procedure).first != nullptr ? marked_routine(procedure) : nullptr;
}

bool is_worth_compiling(Value procedure) {
  if (compile_mode == Compile::Always) return !routine_of(procedure).is_unfit;
  if (!has_routine(procedure)) {
    const Place calls = (routine_number(procedure) + 1U) % first_number;
    set_routine_number(procedure, calls);
    if (calls != 0 && forms_run < much_work) return false;
  }
  Routine& routine = routine_of(procedure);
  return !routine.is_unfit && routine.heat.has_paid_for(code_of(procedure));
}

const Routine* ready_routine(Value procedure) {
  if (const Routine* routine = compiled_routine(procedure)) return routine;
  if (!is_worth_compiling(procedure)) return nullptr;
  compile(procedure, routine_of(procedure));
  return compiled_routine(procedure);
}

Value assume(Value label) {
  const Value op = global_of(label);
  if (!is_operator(op) || tables->fickle.contains(label.label())) return nil;
  tables->assumed.insert(label.label());
  return op;
}

// Until a numeral is defined, every routine takes it for granted that none is.
void note_definition(Value name) {
  if (!tables) return;
  if (name.type != Type::Label ? a_numeral_is_a_name : !tables->assumed.contains(name.label()))
    return;
  if (Running::is_any() && name.type == Type::Label) tables->fickle.insert(name.label());
  discard_all();
}

}  // namespace sild
