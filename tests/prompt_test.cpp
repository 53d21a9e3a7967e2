// The prompt, through a real pseudo-terminal.
#include <poll.h>
#include <pty.h>
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>

#include "tests/support.hpp"

namespace {

class Terminal {
 public:
  explicit Terminal(const Folder& state, const char* no_colour = "1") {
    const std::string program = binary();
    winsize size{24, 200, 0, 0};
    child_ = forkpty(&master_, nullptr, nullptr, &size);
    if (child_ == 0) {
      setenv("XDG_STATE_HOME", state.path.c_str(), 1);
      setenv("TERM", "xterm", 1);
      setenv("LC_ALL", "C", 1);
      setenv("NO_COLOR", no_colour, 1);
      execl(program.c_str(), "sild", "--stats", nullptr);
      _exit(127);
    }
    await("sild> ");
  }

  ~Terminal() {
    if (child_ > 0) kill(child_, SIGKILL);
    close(master_);
  }

  // Types keys, and gives what appears, up to and including `until`.
  std::string type(std::string_view keys, const std::string& until = "\nsild> ") {
    REQUIRE(write(master_, keys.data(), keys.size()) == static_cast<ssize_t>(keys.size()));
    return await(until);
  }

  // Types keys that end the run, and gives its status.
  int leave(std::string_view keys) {
    std::string screen = type(keys, " live\r\n");
    CHECK(take_stats(screen) > 0);
    int status = -1;
    waitpid(std::exchange(child_, 0), &status, 0);
    return WIFEXITED(status) ? WEXITSTATUS(status) : -1;
  }

  std::string live_cells() {
    const std::string screen = type(":stats\n");
    return screen.substr(screen.find("peak, "));
  }

 private:
  std::string await(const std::string& text) {
    while (!contains(screen_, text)) {
      pollfd ready{master_, POLLIN, 0};
      std::array<char, 4096> bytes{};
      const ssize_t size =
          poll(&ready, 1, 60'000) > 0 ? read(master_, bytes.data(), bytes.size()) : 0;
      REQUIRE_MESSAGE(size > 0, "no '", text, "' in: ", screen_);
      screen_.append(bytes.data(), static_cast<std::size_t>(size));
    }
    const std::size_t end = screen_.find(text) + text.size();
    std::string seen = screen_.substr(0, end);
    screen_.erase(0, end);
    return seen;
  }

  pid_t child_;
  int master_ = -1;
  std::string screen_;
};

}  // namespace

TEST_CASE("the prompt reads a form over several lines, and Ctrl-D leaves") {
  const Folder state;
  Terminal terminal(state);
  terminal.type("(cons '車\n", "  ... ");
  CHECK(contains(terminal.type("'(λ))\n"), "\n(車 λ)\r\n"));
  CHECK(terminal.leave("\x04") == 0);
}

TEST_CASE("Ctrl-D leaves in the middle of a form") {
  const Folder state;
  Terminal terminal(state);
  terminal.type("(car '(a\n", "  ... ");
  CHECK(terminal.leave("\x04") == 0);
}

TEST_CASE("an error or Ctrl-C keeps the definitions and leaks nothing") {
  const Folder state;
  Terminal terminal(state);
  terminal.type("(define (spin xs) (spin (list 1 2)))\n");
  const std::string before = terminal.live_cells();
  CHECK(contains(terminal.type("(list (range 0 9) (car 1)) (exit 9)\n"), "TypeError"));
  CHECK(contains(terminal.type("(a . b) c)\n"), "SyntaxError"));
  terminal.type("(list (range 0 9) (display (+ 100 23)) (spin 1))\n", "123");
  CHECK(contains(terminal.type("\x03"), "interrupted"));
  terminal.type("(list 1 (2\n", "  ... ");
  terminal.type("\x03");
  terminal.type("(fold (lambda (x n) (list x x)) 1 (range 0 99))\n", "((((");
  CHECK(contains(terminal.type("\x03"), "interrupted"));
  CHECK(terminal.live_cells() == before);
  CHECK(contains(terminal.type("(type-of spin)\n"), "procedure"));
  CHECK(terminal.leave(":quit\n") == 0);
}

TEST_CASE("Ctrl-C is never missed, however soon it follows the prompt") {
  const Folder state;
  Terminal terminal(state);
  for (int i = 0; i < 300; ++i) {
    terminal.type("(exit 9\n", "  ... ");
    terminal.type("\x03");
  }
  CHECK(terminal.leave("(exit 7)\n") == 7);
}

TEST_CASE("a program reads from the prompt's terminal") {
  const Folder state;
  Terminal terminal(state);
  CHECK(contains(terminal.type("(list (read-line))\nsome text\n"), "(\"some text\")"));
  CHECK(terminal.leave("(exit 7)\n") == 7);
}

TEST_CASE("errors are coloured on a terminal, but not under NO_COLOR") {
  const Folder state;
  for (const char* no_colour : {"", "1"}) {
    Terminal terminal(state, no_colour);
    CHECK(contains(terminal.type("(car)\n"), "\033[1;31m") == (*no_colour == '\0'));
    CHECK(terminal.leave("\x04") == 0);
  }
}

#ifdef SILD_LIBEDIT
TEST_CASE("the prompt edits, completes names, and keeps its history between runs") {
  const Folder state;
  {
    Terminal terminal(state);
    CHECK(contains(terminal.type("+ 40 2)\x01(\n"), "\n42\r\n"));
    terminal.type("(define 車輪 '(a b))\n");
    terminal.type("(rev\t", "erse");
    terminal.type(" 車\t", "輪");
    CHECK(contains(terminal.type(")\n"), "\n(b a)\r\n"));
    CHECK(contains(terminal.type("(cd\t", "cdr  "), "cdar  cddr"));
    CHECK(contains(terminal.type("r '(λ (+ 1 2)))\n", "\n((+ 1 2))\r\nsild> "), "((+ 1 2))"));
    CHECK(terminal.leave("\x04") == 0);
  }
  CHECK(std::filesystem::exists(state.path / "sild/history"));
  Terminal terminal(state);
  CHECK(contains(terminal.type("\x1B[A\n"), "λ (+ 1 2)))\r\n((+ 1 2))\r\n"));
  CHECK(terminal.leave("\x04") == 0);
}
#endif
