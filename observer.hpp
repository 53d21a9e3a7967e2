// How a view watches the evaluator. All that it is shown is borrowed.
#pragma once

#include "cell.hpp"

namespace sild {

// `depth` is the number of forms that wait for a value. An expression in tail position is entered
// at the depth of the form that it stands in, and one value ends them both.
class Observer {
 public:
  virtual ~Observer() = default;

  virtual void entered(const Cell& expression, std::size_t depth) = 0;
  virtual void calling(Value closure, const Cell& form, std::size_t depth) = 0;
  virtual void bound(const Cell& name, Value value) = 0;
  // A new scope is in place. The old one is released, unless something else owns it.
  virtual void changed_scope() = 0;
  virtual void tested(const Cell& test, bool passed) = 0;
  // The expressions from `first` up to `end` will not be evaluated.
  virtual void skipped(const Cell* first, const Cell* end) = 0;
  virtual void gave(Value value, std::size_t depth) = 0;
  // The value has gone back to the form that waited, and the scope that made it is released.
  virtual void returned(Value value, std::size_t depth) = 0;
};

}  // namespace sild
