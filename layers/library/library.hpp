// Sets the library up, and answers questions about its names.
#pragma once

#include <string>
#include <vector>

#include "library/core.hpp"

namespace sild {

struct Dialect {
  bool kernel = false;  // only the seven primitives
  bool strict = false;  // a label with no binding is an error, even in a one-liner
};

// Sets the global names up, and in the end releases all that they hold. There is one at a time.
class Interpreter {
 public:
  explicit Interpreter(Dialect chosen = {});
  Interpreter(const Interpreter&) = delete;
  Interpreter& operator=(const Interpreter&) = delete;
  ~Interpreter();

 private:
  std::optional<Globals> globals_;
};

bool has_library();
// Lends a label's global value, which may be Unbound. A name of the prelude is bound at this, its
// first use.
Value global_of(Value label);
bool is_library_name(std::string_view name);
bool is_defined_by_program(std::string_view name);
// How many operands a call of this name may have. If it is no operator, any number.
struct Arity {
  std::size_t least = 0;
  std::size_t most = any_number;
};
Arity arity_of_name(std::string_view name);
// Every global name, in order.
std::vector<std::string_view> known_names();
// In no order: the library's names; and at most so many of those that the program has defined last.
std::vector<std::string_view> library_names();
std::vector<std::string_view> latest_names(std::size_t most);
// What a name stands for, or nothing.
std::string library_help(std::string_view name);
// Binds the prelude's names now, so that using one does not change the count of live cells.
void bind_prelude();

}  // namespace sild
