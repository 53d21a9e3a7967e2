// Lines for the prompt: edited with libedit where the build has it, and plain otherwise.
#pragma once

#include <memory>
#include <string>

#include "cell.hpp"

namespace sild {

class Editor {
 public:
  virtual ~Editor() = default;

  // Shows a prompt and gives what is typed, or nothing at the end. Ctrl-C throws Interrupted.
  virtual std::string read(const char* prompt) = 0;
};

// Completes the names that are bound in `heap`. Null when editing is not to be had.
std::unique_ptr<Editor> make_editor(const Heap& heap);

}  // namespace sild
