// The prompt, through a real pseudo-terminal.
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/wait.h>
#include <termios.h>
#include <unistd.h>
#if __has_include(<pty.h>)
#include <pty.h>
#else
#include <util.h>
#endif

#include <csignal>

#include "shell/editor.hpp"
#include "tests/support.hpp"

namespace {

class Terminal {
 public:
  // `start` is a shell command that ends by running "$0", which is the binary.
  explicit Terminal(const Folder& state, const std::string& start = R"(exec "$0" --stats)",
                    const std::string& first = "sild> ") {
    const std::string program = binary();
    winsize size{24, 200, 0, 0};
    child_ = forkpty(&master_, nullptr, nullptr, &size);
    if (child_ == 0) {
      setenv("XDG_STATE_HOME", state.path.c_str(), 1);
      setenv("HOME", state.path.c_str(), 1);
      unsetenv("EDITRC");
      setenv("TERM", "xterm", 1);
      setenv("LC_ALL", "C", 1);
      setenv("NO_COLOR", "1", 1);
      execlp("sh", "sh", "-c", start.c_str(), program.c_str(), nullptr);
      _exit(127);
    }
    await(first);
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

  void resize(unsigned short width) const {
    const winsize size{24, width, 0, 0};
    REQUIRE(ioctl(master_, TIOCSWINSZ, &size) == 0);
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

// Whether the binary runs in a root folder that holds nothing else: it is static, and we are root.
bool runs_alone() {
  const std::string command = "d=$(mktemp -d) && cp '" + binary() + "' $d/bare && " +
                              "chroot $d /bare --version >/dev/null 2>&1; s=$?; rm -r $d; exit $s";
  return std::system(command.c_str()) == 0;
}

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
    Terminal terminal(state, "NO_COLOR=" + std::string(no_colour) + R"( exec "$0" --stats)");
    CHECK(contains(terminal.type("(car)\n"), "\033[1;31m") == (*no_colour == '\0'));
    CHECK(terminal.leave("\x04") == 0);
  }
}

TEST_CASE("a pasted tab stays a tab, in code and in an answer") {
  const Folder state;
  Terminal terminal(state);
  CHECK(contains(terminal.type("(list 1\t2 'rev\t \"\t\")\n"), "\n(1 2 rev \"\\t\")\r\n"));
  terminal.type("(read-line)\n", "  ... ");
  terminal.type("rev\t", "rev");
  CHECK(contains(terminal.type("\n"), "\"rev\\t\""));
  CHECK(terminal.leave("\x04") == 0);
}

TEST_CASE("the rest of a paste is discarded after a syntax error") {
  const Folder state;
  Terminal terminal(state);
  for (const std::string fault : {"(a . b)", "“a”", "1))"}) {
    std::string paste = "(define (f)\n  " + fault + "\n";
    for (int i = 0; i < 100; ++i) paste += "  (exit 9)\n";
    terminal.type(paste, "SyntaxError");
    terminal.type("");
  }
  CHECK(contains(terminal.type(")\n"), "unexpected )"));
  CHECK(terminal.leave("(exit 7)\n") == 7);
}

TEST_CASE("Ctrl-C during the program of -i comes to the prompt") {
  const Folder state;
  Terminal terminal(
      state, R"sh(exec "$0" --stats -i '(define x 7) (display "go") (let f () (f))')sh", "go");
  CHECK(contains(terminal.type("\x03"), "interrupted"));
  CHECK(terminal.leave("(exit x)\n") == 7);
}

TEST_CASE("inside Emacs nothing is echoed, and lines are plain") {
  const Folder state;
  Terminal terminal(state, R"(stty -echo; TERM=dumb exec "$0" --stats)");
  CHECK(terminal.type("(car '(λ))\n") == "λ\r\nsild> ");
  CHECK(terminal.leave("\x04") == 0);
}

TEST_CASE("with no locale files, lines are plain and λ is kept" * doctest::skip(!runs_alone())) {
  const Folder state;
  Terminal terminal(state, R"(cp "$0" "$HOME/bare" && exec chroot "$HOME" /bare --stats)");
  CHECK(contains(terminal.type("(car '(λ))\n"), "\nλ\r\n"));
  CHECK(terminal.leave("\x04") == 0);
}

TEST_CASE(":help offers Tab only in a build that has it") {
  CHECK(contains(run_sild({"-i"}, ":help\n").out, "Tab") == sild::can_edit);
}

TEST_CASE("the prompt starts on a fresh line, and a question stays in front of its answer") {
  const Folder state;
  Terminal terminal(state);
  CHECK(terminal.type("(put (+ 3 4))\n").ends_with("7\r\nsild> "));
  terminal.type("(begin (put (+ 40 2) \"? \") (read-line))\n",
                sild::can_edit ? "42? \r\033[J42? " : "42? ");
  const std::string screen = terminal.type("Ada\n");
  CHECK(screen.starts_with("Ada"));
  CHECK(contains(screen, "\n\"Ada\"\r\nsild> "));
  CHECK(terminal.leave("\x04") == 0);
}

TEST_CASE("a bare help, quit or exit gives itself, and names the command") {
  const Run run = run_sild({"-i"}, "help\nquit\n exit \n(define help 1)\nhelp\n");
  CHECK(run.out == "help\nquit\nexit\n1\n");
  CHECK(run.err ==
        "For help, type :help\nTo leave, type :quit or Ctrl-D\nTo leave, type :quit or Ctrl-D\n");
}

TEST_CASE(":load keeps a file's definitions, and the prompt outlives its faults") {
  const Folder folder;
  write_file(folder.path / "a b.sld", "(define x 1) 99 (car x) (define x 2)");
  const std::string load = ":load " + folder.path.string();
  const Run run = run_sild({"-i"}, load + "/a b.sld\n" + load + "/none\n" + load + "\n:load\nx\n");
  CHECK(run.out == "1\n");
  CHECK(run.status == 0);
  for (const char* words :
       {"a b.sld:1:17: TypeError", "/none: No such", "directory", "write :load FILE"})
    CHECK(contains(run.err, words));
}

TEST_CASE("SIGTERM at the prompt ends sild alone, and leaves the terminal as it was") {
  const Folder state;
  Terminal terminal(
      state, R"(sh -c 'echo $$ >"$HOME/pid"; exec "$0"' "$0"; echo status $?; stty -a; echo end)");
  kill(std::stoi(read_file(state.path / "pid")), SIGTERM);
  terminal.type("", "status 143");
  CHECK(contains(terminal.type("", "end\r\n"), " icanon"));
}

#ifdef SILD_LIBEDIT
TEST_CASE("Ctrl-C cancels the line in vi's command mode") {
  const Folder state;
  write_file(state.path / ".editrc", "bind -v\n");
  Terminal terminal(state);
  terminal.type("(exit 9\033h\x03");
  CHECK(terminal.leave("(exit 7)\n") == 7);
}

TEST_CASE("word keys move by a word, unknown keys do nothing, and ~/.editrc is read") {
  const Folder state;
  write_file(state.path / ".editrc", "bind \"\\e[15~\" ed-move-to-beg\n");
  Terminal terminal(state);
  CHECK(contains(terminal.type("(list aa bb)\033[1;5D\033[1;3Dx\033[1;5Cy\n"), "\n(xaay bb)\r\n"));
  CHECK(contains(
      terminal.type(
          "(list 1\033[5~\033[6;5~\033[1;2A\033[Z\033OP\033[24~\033[200~\033[3;5~\033[[A2)\n"),
      "\n(12)\r\n"));
  CHECK(contains(terminal.type("+ 1 2)\033[15~(\n"), "\n3\r\n"));
  CHECK(terminal.leave("(exit 7)\n") == 7);
}

TEST_CASE("the history keeps the released file, whole forms, and no answers") {
  const Folder state;
  const std::string released = "_HiStOrY_V2_\n(list\\040'λ\\040\"a\\134\\134b\")\n";
  std::filesystem::create_directory(state.path / "sild");
  write_file(state.path / "sild/history", released);
  {
    Terminal one(state);
    Terminal two(state);
    CHECK(contains(one.type("\x1B[A\n"), "\n(λ \"a\\\\b\")\r\n"));
    two.type("(read-line)\nsecret\n");
    one.type("(+ 1 ; λ\\\n", "  ... ");
    one.type("2) (display (* 6 7)) (let f () (f))\n", "42");
    one.type("\x03");
    two.type("(+ 40\n\t2)\n");
  }  // and both are killed
  CHECK(read_file(state.path / "sild/history") ==
        released +
            "(read-line)\n(+\\0401\\040;\\040λ\\134\\0122)\\040(display\\040(*\\0406\\0407))\\040("
            "let\\040f\\040()\\040(f))\n(+\\04040\\012\\0112)\n");
  Terminal terminal(state);
  CHECK(contains(terminal.type("\x1B[A\n"), "\n42\r\n"));
}

TEST_CASE("the line is drawn again after a resize") {
  const Folder state;
  Terminal terminal(state);
  terminal.type("(+ 1000000 2000000 3000000", "3000000");
  terminal.resize(20);
  terminal.type("", "\r\033[A\033[Jsild> (+ 1000000");
  CHECK(contains(terminal.type(")\n"), "6000000"));
  CHECK(terminal.leave("\x04") == 0);
}

TEST_CASE("resizes in the middle of a paste lose nothing") {
  const Folder state;
  Terminal terminal(state);
  terminal.type("(+", "(+");
  for (unsigned short width = 20; width < 120; ++width) {
    terminal.type(" 1 2 3", "");
    terminal.resize(width);
  }
  CHECK(contains(terminal.type(") (* 111 3)\n", "\n333\r\nsild> "), "\n600\r\n"));
  CHECK(terminal.leave("\x04") == 0);
}

TEST_CASE("a full disk loses no history") {
  const Folder state;
  Terminal terminal(state, R"(ulimit -f 1; exec "$0" --stats)");
  terminal.type("(+ 1 2)\n");
  terminal.type("(atom '" + std::string(1100, 'a') + ")\n");
  CHECK(terminal.leave("\x04") == 0);
  CHECK(read_file(state.path / "sild/history") == "_HiStOrY_V2_\n(+\\0401\\0402)\n");
}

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
    terminal.type("r '(λ (+ 1 2)))", "2)))");
    CHECK(contains(terminal.type("\n"), "\n((+ 1 2))\r\n"));
    CHECK(terminal.leave("\x04") == 0);
  }
  CHECK(std::filesystem::exists(state.path / "sild/history"));
  Terminal terminal(state);
  CHECK(contains(terminal.type("\x1B[A\n"), "λ (+ 1 2)))\r\n((+ 1 2))\r\n"));
  CHECK(terminal.leave("\x04") == 0);
}
#endif

TEST_CASE("the kernel alone has a prompt, which keeps its definitions after an error or Ctrl-C") {
  const Folder state;
  Terminal terminal(state, "trap : INT; '" + (alone() / "sanitized").string() + "'; echo status $?",
                    "> ");
  terminal.type("(define (f x)\n", "\n  ");
  terminal.type("(cons x ()))\n", "\n> ");
  CHECK(contains(terminal.type("(f (car 'a))\n", "\n> "), "<stdin>:3: TypeError"));
  const std::string stray = terminal.type(") (f (f 'b))\n", "\n> ");
  CHECK(contains(stray, "<stdin>:4: SyntaxError"));
  CHECK_FALSE(contains(stray, "((b))"));
  terminal.type("(define (g) (g)) (cond (display (f 'go)) (g))\n", "(go)\r\n");
  CHECK(contains(terminal.type("\x03", "\n> "), "Error: interrupted"));
  CHECK(contains(terminal.type("(f 'c)\n", "\n> "), "(c)"));
  CHECK_FALSE(contains(terminal.type("\x04", "status 0"), "leak"));
}
