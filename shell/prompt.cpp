#include "shell/prompt.hpp"

#include <sys/select.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <csignal>

#include "core/prelude.hpp"
#include "reader.hpp"
#include "shell/editor.hpp"
#include "shell/help.hpp"
#include "shell/streams.hpp"

namespace sild {
namespace {

std::atomic<Interpreter*> running = nullptr;

// Without SA_RESTART, so that Ctrl-C also ends a wait for input.
void on_interrupt(void (*handler)(int)) {
  struct sigaction action {};
  action.sa_handler = handler;
  sigaction(SIGINT, &action, nullptr);
}

// Ctrl-C is held back until the wait has begun, so that one just after the prompt is not missed.
void prompt_and_wait(const char* prompt) {
  sigset_t held;
  sigset_t usual;
  sigemptyset(&held);
  sigaddset(&held, SIGINT);
  sigprocmask(SIG_BLOCK, &held, &usual);
  write_error(prompt);
  fd_set keyboard{};
  FD_SET(STDIN_FILENO, &keyboard);
  const int ready = pselect(STDIN_FILENO + 1, &keyboard, nullptr, nullptr, nullptr, &usual);
  const bool interrupted = ready < 0 && errno == EINTR;
  sigprocmask(SIG_SETMASK, &usual, nullptr);
  if (interrupted) throw Interrupted();
}

class Prompt {
 public:
  Prompt(Session& session, const Options& options)
      : session_(session),
        options_(options),
        input_(session.standard_input()),
        editor_(make_editor(heap())) {
    running = &session.interpreter();
    on_interrupt([](int) { running.load()->interrupt(); });
  }
  Prompt(const Prompt&) = delete;
  Prompt& operator=(const Prompt&) = delete;
  ~Prompt() { on_interrupt(SIG_IGN); }

  void run() {
    session_.interpreter().set_limits({});
    fetch_whole_prelude(session_.interpreter());
    if (on_terminal_)
      write_error("Sild, a minimal Lisp. :help lists the commands; Ctrl-D leaves.\n");
    while (!leaving_) {
      try {
        take_turn();
      } catch (const Interrupted&) {
        write_error("\n");
      }
    }
  }

 private:
  Heap& heap() const { return session_.interpreter().heap(); }

  void take_turn() {
    input_.resume([this] { return next_line(); });
    between_forms_ = true;
    leaving_ = !skip_blanks(input_);
    between_forms_ = false;
    if (leaving_) return;
    if (input_.ahead().starts_with(':')) return command(std::string(input_.line()));

    session_.interpreter().cancel_interrupt();
    session_.interpreter().set_limits(options_.limits);  // each form gets its own count of steps
    const Session::Outcome outcome = session_.run_form(input_, options_.echo.value_or(true));
    if (outcome == Session::Outcome::Ran) {
      leaving_ = false;  // an end of input here was an answer to (read)
    } else if (outcome == Session::Outcome::Unreadable || !input_.at_line_start()) {
      input_.line();  // the reader stops in front of a fault, and must not meet it again
    }
  }

  std::string next_line() {
    const char* prompt = between_forms_ ? "sild> " : "  ... ";
    if (on_terminal_ && !editor_) prompt_and_wait(prompt);
    std::string line = editor_ ? editor_->read(prompt) : read_some(STDIN_FILENO, "standard input");
    leaving_ = line.empty();
    if (leaving_ && on_terminal_) write_error("\n");
    return line;
  }

  void command(const std::string& line) {
    const std::size_t space = std::min(line.find_first_of(" \t"), line.size());
    const std::string name = line.substr(0, space);
    const std::size_t from = std::min(line.find_first_not_of(" \t", space), line.size());
    if (name == ":help") {
      write_output(help(heap(), line.substr(from, line.find_first_of(" \t", from) - from)));
    } else if (name == ":trace") {
      session_.set_tracing(!session_.tracing());
      write_output(session_.tracing() ? "trace is on\n" : "trace is off\n");
    } else if (name == ":cells") {
      session_.picture = session_.picture == Picture::Cells ? Picture::None : Picture::Cells;
      write_output(session_.picture == Picture::Cells ? "drawings are on\n" : "drawings are off\n");
    } else if (name == ":stats") {
      write_counts(heap().counts(), write_output);
    } else if (name == ":quit") {
      leaving_ = true;
    } else {
      write_error("unknown command " + clip(name, 60) + "; :help lists the commands\n");
    }
  }

  Session& session_;
  const Options& options_;
  Input& input_;
  std::unique_ptr<Editor> editor_;
  bool on_terminal_ = isatty(STDIN_FILENO) != 0;
  bool between_forms_ = true;
  bool leaving_ = false;
};

}  // namespace

void run_prompt(Session& session, const Options& options) { Prompt(session, options).run(); }

}  // namespace sild
