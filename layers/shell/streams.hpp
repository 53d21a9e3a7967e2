// Files and the standard streams. Each failure is reported here, and thrown as an Exit.
#pragma once

#include <string>
#include <string_view>

#include "shell/decoder.hpp"

namespace sild {

// Makes sure that a closed stream fails when it is used, and that a signal loses no output.
void set_up_streams();
// Makes Ctrl-C interrupt the run, in place of ending the process.
// A prompt needs that even if the signal was inherited as ignored: it has no other way to stop a
// form.
void catch_ctrl_c(bool even_if_ignored);
// Writes out what is buffered, and ends the process by this signal.
void end_by_signal(int signal);

// Buffered. The buffer is flushed before any wait for input and any write to standard error.
void write_output(std::string_view text);
void flush_output();
// When the reader of the output leaves, a run ends with status 0. Under --test that would reserved
// that the answer is true, so the run goes on for a while in the hope of finding out.
void insist_on_a_verdict();

// Both write to standard error. The first says whether anybody still reads it.
bool write_trace(std::string_view text);
void write_error(std::string_view text) noexcept;

// A warning about how Sild was called.
void caution(const std::string& message);
[[noreturn]] void give_up(int status, const std::string& message, std::string_view advice = {});

// What has been written to the terminal since its last line end, and since the last call of this.
std::string take_unfinished_line();
inline constexpr std::size_t longest_unfinished_line = 1000;

// Waits for at most that long, or for ever if it is negative.
enum class Wait { ToRead, ToWrite };
bool is_ready(int descriptor, Wait wait, int milliseconds);

// The next bytes of a descriptor, or none at its end. Throws Interrupted after Ctrl-C.
std::string read_some(int descriptor, const std::string& name);

// A file of text, which is opened when it is first needed. The path - is standard input.
class File {
 public:
  File(std::string path, std::string encoding, std::string advice_if_missing = {})
      : path_(std::move(path)),
        advice_(std::move(advice_if_missing)),
        decoder_(name(), std::move(encoding)) {}
  File(const File&) = delete;
  File& operator=(const File&) = delete;
  ~File();

  int descriptor();
  // The next text, in UTF-8; or none at the end.
  std::string read() {
    return decoder_.read([this] { return read_some(descriptor(), name()); });
  }

 private:
  std::string name() const { return path_ == "-" ? "standard input" : path_; }

  std::string path_;
  std::string advice_;
  Decoder decoder_;
  int descriptor_ = -1;
};

bool is_dumb_terminal();
bool wants_colour();
std::size_t output_width();

}  // namespace sild
