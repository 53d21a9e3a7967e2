// Functions of any number of operands, and the stack that those wait on.
#include "operands.hpp"

namespace sild {

void Operands::grow() {
  waiting.resize(top + top / 2 + 16);
  room = waiting.size();
}

Value call_with_any(Cell* operands, Cell* scope, const Builtin& self) {
  Operands all;
  return has_failed(all.evaluate(operands, scope)) ? failed : call_function(self, all.values());
}

Value call_function(const Builtin& builtin, Values values) {
  if (values.size() < builtin.least || values.size() > builtin.most) {
    return refuse_count(builtin.name, builtin.least, builtin.most, values.size());
  }
  return builtin.function(values);
}

}  // namespace sild
