// Files and the standard streams. Each failure is reported here, and thrown as an Exit.
#pragma once

#include <string>
#include <string_view>

namespace sild {

// Buffered. The buffer is flushed before any wait for input and any write to standard error.
void write_output(std::string_view text);
void flush_output();

// Both write to standard error. A trace that nobody reads any more ends the run, as output does.
void write_trace(std::string_view text);
void write_error(std::string_view text) noexcept;

[[noreturn]] void give_up(int status, const std::string& message);

// The next bytes of a descriptor, or none at its end. Throws Interrupted after a signal.
std::string read_some(int descriptor, const std::string& name);

// A file that is open for reading.
class File {
 public:
  explicit File(const std::string& path);
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  int descriptor() const { return descriptor_; }

 private:
  int descriptor_;
};

bool wants_colour();
std::size_t output_width();

}  // namespace sild
