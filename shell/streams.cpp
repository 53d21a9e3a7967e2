#include "shell/streams.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <cstring>

#include "core/core.hpp"

namespace sild {
namespace {

constexpr std::size_t buffer_size = std::size_t{32} << 10U;

std::string unwritten;

// A descriptor that another process left non-blocking has to be waited for.
bool became_ready(int descriptor, short event) {
  pollfd wanted{descriptor, event, 0};
  return errno == EAGAIN && poll(&wanted, 1, -1) > 0;
}

// Gives the error number, or 0. Unlike stdio, it loses nothing when Ctrl-C interrupts it.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (!became_ready(descriptor, POLLOUT) && errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

}  // namespace

void write_output(std::string_view text) {
  static const bool is_terminal = isatty(STDOUT_FILENO) != 0;
  unwritten += text;
  if (unwritten.size() >= buffer_size || (is_terminal && text.ends_with('\n'))) flush_output();
}

void flush_output() {
  const int fault = write_all(STDOUT_FILENO, unwritten);
  unwritten.clear();
  if (fault == EPIPE) throw Exit{0};
  if (fault != 0) give_up(1, std::string("cannot write the output: ") + std::strerror(fault));
}

void write_trace(std::string_view text) {
  flush_output();
  if (write_all(STDERR_FILENO, text) == EPIPE) throw Exit{0};
}

void write_error(std::string_view text) noexcept {
  write_all(STDOUT_FILENO, unwritten);
  unwritten.clear();
  write_all(STDERR_FILENO, text);
}

void give_up(int status, const std::string& message) {
  write_error("sild: " + message + "\n");
  throw Exit{status};
}

std::string read_some(int descriptor, const std::string& name) {
  flush_output();
  std::array<char, buffer_size> bytes;
  while (true) {
    const ssize_t size = read(descriptor, bytes.data(), bytes.size());
    if (size >= 0) return {bytes.data(), static_cast<std::size_t>(size)};
    if (became_ready(descriptor, POLLIN)) continue;
    if (errno == EINTR) throw Interrupted();
    give_up(2, "cannot read " + name + ": " + std::strerror(errno));
  }
}

File::File(const std::string& path) : descriptor_(open(path.c_str(), O_RDONLY | O_CLOEXEC)) {
  if (descriptor_ >= 0) return;
  const bool may_be_code = errno == ENOENT && path.find_first_of("./") == std::string::npos;
  give_up(2, "cannot read " + path + ": " + std::strerror(errno) +
                 (may_be_code ? "\nTo run it as an expression, put -e before it." : ""));
}

File::~File() { close(descriptor_); }

bool wants_colour() {
  const char* no_colour = std::getenv("NO_COLOR");
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (no_colour == nullptr || *no_colour == '\0') &&
         (terminal == nullptr || std::string_view(terminal) != "dumb");
}

std::size_t output_width() {
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col != 0 ? size.ws_col : 80;
}

}  // namespace sild
