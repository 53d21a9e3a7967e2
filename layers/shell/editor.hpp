// Lines for the prompt: edited with libedit where the build has it, and plain otherwise.
#pragma once

#include <memory>
#include <string>

namespace sild {

#ifdef SILD_LIBEDIT
inline constexpr bool can_edit = true;
#else
inline constexpr bool can_edit = false;
#endif

class Editor {
 public:
  virtual ~Editor() = default;

  // Shows a prompt and gives what is typed, or nothing at the end. Ctrl-C throws Interrupted.
  // Tab completes names only in code.
  virtual std::string read(const char* prompt, bool is_code) = 0;
  virtual void remember(const std::string& entry) = 0;
};

// Null when editing is not to be had.
std::unique_ptr<Editor> make_editor();

}  // namespace sild
