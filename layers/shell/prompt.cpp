#include "shell/prompt.hpp"

#include <sys/select.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

#include "input/reading.hpp"
#include "reports/hints.hpp"
#include "shell/editor.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

constexpr std::string_view commands = R"(Ctrl-C stops a run.
  :help [name]  this text, or what a name stands for
  :load FILE    run a file, and keep its definitions
  :code NAME    the instructions that a procedure is compiled to
  :trace        turn the trace of each step on or off
  :cells        turn box-and-pointer drawings on or off
  :stats        the cells allocated, freed and live
  :quit         leave, as Ctrl-D does
Bound names:
)";

std::string help(const std::string& name) {
  if (!name.empty()) {
    const std::string known = library_help(name);
    const std::string hint = known.empty() ? hint_for_name(name) : "";
    return known.empty() ? name + " has no binding" + (hint.empty() ? "" : "; " + hint) : known;
  }
  std::string text = "Type a form to see its value. ";
  text += (can_edit ? "Tab completes a name, and " : "") + std::string(commands);
  std::string line = " ";
  for (const std::string_view known : known_names()) {
    if (columns(line) + columns(known) >= 78) text += std::exchange(line, " ") + "\n";
    line += " " + std::string(known);
  }
  return text + line;
}

std::string code(const std::string& name) {
  if (name.empty()) return "write :code NAME\n";
  const Value value = global_of(temporary(make_label(name)));
  if (value.type == Type::Procedure || value.type == Type::Macro) return listing(value);
  if (value.type == Type::Builtin) return name + " is a builtin, which is written in C++\n";
  return (value.type == Type::Unbound ? help(name) : name + " is not a procedure") + "\n";
}

// Ctrl-C is held back until the wait has begun, so that one just after the prompt is not missed.
void prompt_and_wait(const char* prompt) {
  check_interrupt();
  sigset_t held;
  sigset_t usual;
  sigemptyset(&held);
  sigaddset(&held, SIGINT);
  pthread_sigmask(SIG_BLOCK, &held, &usual);
  write_error(prompt);
  fd_set keyboard{};
  FD_SET(STDIN_FILENO, &keyboard);
  pselect(STDIN_FILENO + 1, &keyboard, nullptr, nullptr, nullptr, &usual);
  pthread_sigmask(SIG_SETMASK, &usual, nullptr);
  check_interrupt();
}

class Prompt {
 public:
  Prompt(Session& session, const Options& options)
      : session_(session), options_(options), input_(session.standard_input) {}

  void run() {
    bind_prelude();
    if (on_terminal_)
      write_error("Sild, a minimal Lisp. :help lists the commands; Ctrl-D leaves.\n");
    while (!leaving_) {
      try {
        take_turn();
      } catch (const Interrupted&) {
        write_error("\n");
      }
    }
    end_entry();
  }

 private:
  enum class Wanted { Form, MoreOfIt, Answer };

  void take_turn() {
    input_.resume([this] { return next_line(); });
    wanted_ = Wanted::Form;
    leaving_ = !input_.skip_to_datum();
    wanted_ = Wanted::MoreOfIt;
    if (leaving_) return;
    if (input_.ahead().starts_with(':')) return command(std::string(input_.line()));

    const bool is_list = input_.ahead().starts_with('(');
    const std::string_view afterwards = advice();
    set_limits(options_.limits);  // each form gets its own count of steps
    const Session::Outcome outcome =
        session_.run_form(input_, options_.echo.value_or(true), [this] {
          wanted_ = Wanted::Answer;
          if (input_.ahead().find('(') == std::string_view::npos)
            end_entry();  // the run may not return
        });
    if (!afterwards.empty()) write_error(afterwards);
    if (outcome == Session::Outcome::Ran) {
      leaving_ = false;  // an end of input here was an answer to (read)
    } else if (outcome == Session::Outcome::Unreadable && on_terminal_) {
      discard_pending();
    } else if (outcome == Session::Outcome::Unreadable || !input_.at_line_start()) {
      input_.line();  // the reader stops in front of a fault, and must not meet it again
      // In a pipe, the rest of a broken definition is known by its indentation.
      const bool is_broken =
          outcome == Session::Outcome::Unreadable && is_list && wanted_ != Wanted::Answer;
      while (is_broken && (input_.starts_with(" ") || input_.starts_with("\t"))) input_.line();
    }
  }

  // The rest of a pasted definition must not run as forms of its own. A long paste comes in bursts.
  void discard_pending() {
    input_.skip(input_.ahead().size());
    while (is_ready(STDIN_FILENO, Wait::ToRead, 100) && tcflush(STDIN_FILENO, TCIFLUSH) == 0) {
    }
    tcflush(STDIN_FILENO, TCIFLUSH);
  }

  // The editor must know all that is on its line, so a program's question becomes the prompt.
  std::string choose_prompt() const {
    std::string shown = take_unfinished_line();
    if (wanted_ == Wanted::Answer && !shown.empty()) {
      if (!editor_) return "";
      if (shown == printable(shown) && shown.size() < longest_unfinished_line) {
        const std::size_t rows_above =
            (std::max<std::size_t>(columns(shown), 1) - 1) / output_width();
        write_error("\r" + repeat("\033[A", rows_above) + "\033[J");
        return shown;
      }
    }
    if (!shown.empty()) write_error("\n");
    return wanted_ == Wanted::Form ? "sild> " : "  ... ";
  }

  // A bare help, quit or exit gives itself, and was surely meant as a command.
  std::string_view advice() const {
    const std::string_view word = trim(input_.ahead().substr(0, input_.ahead().find('\n')));
    if (word != "help" && word != "quit" && word != "exit") return {};
    const Label* label = find_label(word);
    if (label != nullptr && label->global.type != Type::Unbound &&
        label->global.type != Type::Builtin)
      return {};
    return word == "help" ? "For help, type :help\n" : "To leave, type :quit or Ctrl-D\n";
  }

  std::string next_line() {
    if (wanted_ == Wanted::Form) end_entry();
    const std::string prompt = on_terminal_ ? choose_prompt() : "";
    if (on_terminal_ && !editor_) prompt_and_wait(prompt.c_str());
    const bool is_code = wanted_ != Wanted::Answer;
    std::string line =
        editor_ ? editor_->read(prompt.c_str(), is_code) : session_.standard_file.read();
    take_unfinished_line();
    if (editor_ && is_code) entry_ += line;
    leaving_ = line.empty();
    if (leaving_ && on_terminal_) write_error("\n");
    return line;
  }

  // All the lines of a form are one entry in the history.
  void end_entry() {
    entry_.erase(entry_.find_last_not_of(" \t\n") + 1);
    if (!entry_.empty()) editor_->remember(std::exchange(entry_, {}));
  }

  void load(std::string path) {
    if (path.size() > 2 && path.starts_with('"') && path.ends_with('"'))
      path = path.substr(1, path.size() - 2);
    const char* home = std::getenv("HOME");
    if (path.starts_with("~/") && home != nullptr) path.replace(0, 1, home);
    if (path.empty()) return write_error("write :load FILE\n");
    set_limits(options_.limits);
    wanted_ = Wanted::Answer;
    session_.load(path);
    leaving_ = false;
  }

  void command(const std::string& line) {
    const std::size_t space = std::min(line.find_first_of(" \t"), line.size());
    const std::string name = line.substr(0, space);
    const std::size_t from = std::min(line.find_first_not_of(" \t", space), line.size());
    const std::string operand = line.substr(from, line.find_first_of(" \t", from) - from);
    if (name == ":help") {
      session_.write(printable(help(operand), true) + "\n");
    } else if (name == ":code") {
      session_.write(printable(code(operand), true));
    } else if (name == ":load") {
      load(std::string(trim(line.substr(from))));
    } else if (name == ":trace") {
      const Trace kind = options_.trace == Trace::Calls ? Trace::Calls : Trace::Steps;
      session_.set_views(session_.trace == Trace::None ? kind : Trace::None, session_.picture);
      session_.write(session_.trace != Trace::None ? "trace is on\n" : "trace is off\n");
    } else if (name == ":cells") {
      session_.set_views(session_.trace,
                         session_.picture == Picture::Cells ? Picture::None : Picture::Cells);
      session_.write(session_.picture == Picture::Cells ? "drawings are on\n"
                                                        : "drawings are off\n");
    } else if (name == ":stats") {
      session_.write(counts_line().data());
    } else if (name == ":quit") {
      leaving_ = true;
    } else {
      write_error("unknown command " + printable(clip(name, 60)) + "; :help lists the commands\n");
    }
  }

  Session& session_;
  const Options& options_;
  Input& input_;
  std::unique_ptr<Editor> editor_ = make_editor();
  std::string entry_;
  bool on_terminal_ = isatty(STDIN_FILENO) != 0;
  Wanted wanted_ = Wanted::Form;
  bool leaving_ = false;
};

}  // namespace

void run_prompt(Session& session, const Options& options) { Prompt(session, options).run(); }

}  // namespace sild
