#include "shell/streams.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/select.h>
#include <sys/time.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>

#include "runtime/error.hpp"
#include "runtime/limits.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

constexpr std::size_t buffer_size = std::size_t{32} << 10U;

// A signal handler writes the buffer out, unless it has interrupted a write.
std::array<char, buffer_size> buffer;
std::atomic<std::size_t> buffered = 0;
std::atomic<bool> is_writing = false;
std::atomic<int> ending_signal = 0;
int write_fault = 0;  // an error number that has not been acted on
int patience = -1;    // under --test, how many more writes may find that the reader has left

std::string unfinished;  // what the terminal shows since its last line end

void note_shown(std::string_view text) {
  const std::size_t end = text.rfind('\n');
  if (end != std::string_view::npos) unfinished.clear();
  // Only what there is room for, so that showing an error needs no memory.
  unfinished += text.substr(end + 1, unfinished.capacity() - unfinished.size());
}

// A descriptor that another process left non-blocking has to be waited for.
bool became_ready(int descriptor, Wait wait) {
  return errno == EAGAIN && is_ready(descriptor, wait, -1);
}

// Gives the error number, or 0. Unlike stdio, it loses nothing when a signal interrupts it.
int write_all(int descriptor, std::string_view text) {
  while (!text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) {
      text.remove_prefix(static_cast<std::size_t>(written));
    } else if (!became_ready(descriptor, Wait::ToWrite) && errno != EINTR) {
      return errno;
    }
  }
  return 0;
}

// Without SA_RESTART, so that the signal also ends a wait for input.
void handle(int signal, void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  action.sa_flags = SA_NODEFER;
  sigaction(signal, &action, nullptr);
}

void die(int) {
  handle(ending_signal, SIG_DFL);
  std::raise(ending_signal);
}

void write_buffer() noexcept {
  is_writing = true;
  const int fault = write_all(STDOUT_FILENO, {buffer.data(), buffered});
  if (fault != 0) write_fault = fault;
  buffered = 0;
  is_writing = false;
  if (ending_signal != 0) die(0);
}

[[noreturn]] void end_for_closed_pipe() {
  if (patience < 0) throw Exit{0};
  give_up(1, "the reader of the output left before --test had an answer");
}

}  // namespace

// It uses select, because macOS cannot poll a terminal.
bool is_ready(int descriptor, Wait wait, int milliseconds) {
  if (descriptor >= FD_SETSIZE) return true;
  fd_set wanted{};
  FD_SET(descriptor, &wanted);
  timeval time{milliseconds / 1000, static_cast<suseconds_t>(milliseconds % 1000) * 1000};
  return select(descriptor + 1, wait == Wait::ToRead ? &wanted : nullptr,
                wait == Wait::ToWrite ? &wanted : nullptr, nullptr,
                milliseconds < 0 ? nullptr : &time) > 0;
}

std::string take_unfinished_line() {
  std::string line = unfinished;
  unfinished.clear();
  unfinished.reserve(longest_unfinished_line);
  return line;
}

// A reader that has stopped reading gets half a second.
void end_by_signal(int signal) {
  if (ending_signal.exchange(signal) != 0) return;
  handle(SIGALRM, die);
  const itimerval soon{{}, {0, 500'000}};
  setitimer(ITIMER_REAL, &soon, nullptr);
  if (!is_writing) write_buffer();
}

// nohup, and a shell that starts a job in the background, ask for a signal to be ignored.
static void handle_unless_ignored(int signal, void (*handler)(int)) {
  struct sigaction inherited {};
  sigaction(signal, nullptr, &inherited);
  if (inherited.sa_handler != SIG_IGN) handle(signal, handler);
}

void set_up_streams() {
  // The next file to be opened would take the place of a closed stream.
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0) open("/dev/null", stream == STDIN_FILENO ? O_WRONLY : O_RDONLY);
  }
  // A closed pipe or a full disk quota becomes a failed write, so cells are still released.
  handle(SIGPIPE, SIG_IGN);
  handle(SIGXFSZ, SIG_IGN);
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) handle_unless_ignored(signal, end_by_signal);
}

void catch_ctrl_c(bool even_if_ignored) {
  (even_if_ignored ? handle : handle_unless_ignored)(SIGINT, [](int) { interrupt(); });
}

void write_output(std::string_view text) {
  static const bool is_terminal = isatty(STDOUT_FILENO) != 0;
  const bool is_due = is_terminal && (text.empty() || text.ends_with('\n'));
  if (is_terminal) note_shown(text);
  while (!text.empty()) {
    const std::size_t used = buffered.load(std::memory_order_relaxed);
    const std::size_t size = text.copy(buffer.data() + used, buffer_size - used);
    buffered.store(used + size, std::memory_order_release);
    text.remove_prefix(size);
    if (used + size == buffer_size) flush_output();
  }
  if (is_due) flush_output();
}

void flush_output() {
  write_buffer();
  const int fault = std::exchange(write_fault, 0);
  if (fault == EPIPE && (patience <= 0 || --patience == 0)) end_for_closed_pipe();
  if (fault != 0 && fault != EPIPE) {
    give_up(1, std::string("cannot write the output: ") + std::strerror(fault));
  }
}

void insist_on_a_verdict() { patience = 64; }

bool write_trace(std::string_view text) {
  flush_output();
  note_shown(text);
  if (write_all(STDERR_FILENO, text) != EPIPE) return true;
  pollfd output{STDOUT_FILENO, POLLOUT, 0};  // which may be the same pipe
  if (poll(&output, 1, 0) > 0 && (output.revents & (POLLERR | POLLHUP)) != 0) end_for_closed_pipe();
  return false;
}

void write_error(std::string_view text) noexcept {
  write_buffer();
  note_shown(text);
  write_all(STDERR_FILENO, text);
}

void caution(const std::string& message) {
  write_error("sild: warning: " + printable(message) + "\n");
}

void give_up(int status, const std::string& message, std::string_view advice) {
  write_error("sild: " + printable(message) + "\n" + std::string(advice) +
              (advice.empty() ? "" : "\n"));
  throw Exit{status};
}

std::string read_some(int descriptor, const std::string& name) {
  flush_output();
  std::array<char, buffer_size> bytes;
  while (true) {
    check_interrupt();
    const ssize_t size = ::read(descriptor, bytes.data(), bytes.size());
    if (size >= 0) return {bytes.data(), static_cast<std::size_t>(size)};
    if (became_ready(descriptor, Wait::ToRead)) continue;
    if (errno != EINTR) give_up(2, "cannot read " + name + ": " + std::strerror(errno));
  }
}

int File::descriptor() {
  if (path_ == "-") return STDIN_FILENO;
  if (descriptor_ < 0) descriptor_ = open(path_.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor_ >= 0) return descriptor_;
  const int fault = errno;
  give_up(2, "cannot read " + path_ + ": " + std::strerror(fault), fault == ENOENT ? advice_ : "");
}

File::~File() {
  if (descriptor_ >= 0) close(descriptor_);
}

bool is_dumb_terminal() {
  const char* terminal = std::getenv("TERM");
  return terminal != nullptr && std::string_view(terminal) == "dumb";
}

bool wants_colour() {
  const char* no_colour = std::getenv("NO_COLOR");
  return isatty(STDERR_FILENO) != 0 && (no_colour == nullptr || *no_colour == '\0') &&
         !is_dumb_terminal();
}

std::size_t output_width() {
  winsize size{};
  return ioctl(STDOUT_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col != 0 ? size.ws_col : 80;
}

}  // namespace sild
