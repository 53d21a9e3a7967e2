// How a view watches a run. All that it is shown is borrowed, and it changes nothing.
#pragma once

#include "kernel.hpp"

namespace sild {

class Watcher {
 public:
  virtual ~Watcher() = default;

  // A form begins, and the one before it waits.
  virtual void entered(Cell* form) = 0;
  // The frame is about to move to a new scope: a closure's, or with nil for that, a let's.
  virtual void bound(const Frame& frame, Value closure, Cell* scope) = 0;
  // The frame goes on to its tail.
  virtual void continued(const Frame& frame, Cell* tail) = 0;
  // The newest frame has ended, and has released its scope.
  virtual void left(Value value) = 0;
  virtual void defined(Value name, Value value) = 0;
  // A cell is about to be filled in; a cell has lost its last owner.
  virtual void made(const void* cell) = 0;
  virtual void freed(const void* cell) = 0;
};

// Null unless the run is watched. `watch`, in limits.hpp, sets it.
inline Watcher* watcher = nullptr;

}  // namespace sild
