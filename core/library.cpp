// Puts the core and the prelude into an interpreter.
#include <memory>

#include "core/core.hpp"
#include "core/prelude.hpp"

namespace sild {

const std::array<std::span<const Builtin>, 6>& core_builtins() {
  static const std::array tables = {binding_builtins,  control_builtins, integer_builtins,
                                    selector_builtins, value_builtins,   io_builtins};
  return tables;
}

void install_library(Interpreter& in) {
  for (const auto table : core_builtins()) {
    for (const Builtin& builtin : table) {
      const std::string_view name = builtin.name;
      const bool reserved = name == "define" || name == "lambda" || name == "display";
      if (!is_private(name)) in.add(builtin, reserved);
    }
  }
  in.library = std::make_unique<Prelude>(in);
}

}  // namespace sild
