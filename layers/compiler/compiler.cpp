// Where the compiler meets the kernel: at each call of a procedure, and at each definition.
#include "compiler/compiler.hpp"

#include "compiler/machine.hpp"
#include "compiler/routines.hpp"
#include "runtime/limits.hpp"
#include "runtime/plug.hpp"

namespace sild {
namespace {

class CompilerHooks final : public LibraryHooks {
 public:
  Compile when = Compile::Never;

  // The kernel does all that is watched, and all that is near the limit on depth, which it alone
  // counts form by form.
  Value call(Frame& frame, Value procedure, Operands& operands) override {
    Owned owner = procedure;
    const bool may = when != Compile::Never && watcher == nullptr &&
                     operands.size() < most_registers && levels_to_spare() > most_levels;
    const Routine* routine = may ? ready_routine(procedure) : nullptr;
    const bool fits = routine != nullptr && routine->accepts(operands.size());
    return fits ? run(*routine, frame, owner.take(), operands)
                : apply(frame, owner.take(), operands);
  }

  void defining(Value name) override { note_definition(name); }
} compiler_hooks;

}  // namespace

Compiler::Compiler(Compile when) {
  compiler_hooks.when = when;
  hooks = &compiler_hooks;
  start_routines(when);
}

Compiler::~Compiler() {
  end_routines();
  plug_in();
}

}  // namespace sild
