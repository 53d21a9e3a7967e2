#include "shell/editor.hpp"

#ifdef SILD_LIBEDIT

// It has a struct and a function of one name, which draws a warning unless it lies in /usr.
#pragma GCC diagnostic push
#pragma GCC diagnostic ignored "-Wshadow"
#include <histedit.h>
#pragma GCC diagnostic pop
#include <langinfo.h>
#include <termios.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <csignal>

#include "library/library.hpp"
#include "runtime/limits.hpp"
#include "runtime/utf8.hpp"
#include "shell/history.hpp"
#include "shell/streams.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

constexpr auto keys = std::to_array<std::array<const char*, 2>>({
    {"^R", "em-inc-search-prev"},
    {"^W", "ed-delete-prev-word"},
    {"\033[3~", "ed-delete-next-char"},
    {"\033[1~", "ed-move-to-beg"},
    {"\033[4~", "ed-move-to-end"},
    {"\033[1;5D", "ed-prev-word"},
    {"\033[1;3D", "ed-prev-word"},
    {"\033Od", "ed-prev-word"},
    {"\033[1;5C", "em-next-word"},
    {"\033[1;3C", "em-next-word"},
    {"\033Oc", "em-next-word"},
});

// Reads to the end of an escape sequence.
unsigned char skip_key(EditLine* line, wint_t) {
  for (wchar_t c = 0; el_wgetc(line, &c) > 0 && c >= ' ' && c < '@' && c != '$';) {
  }
  return CC_NORM;
}

void hold_redraws(bool held) {
  sigset_t resize;
  sigemptyset(&resize);
  sigaddset(&resize, SIGWINCH);
  sigaddset(&resize, SIGTSTP);
  pthread_sigmask(held ? SIG_BLOCK : SIG_UNBLOCK, &resize, nullptr);
}

// After a resize or Ctrl-Z, a signal handler redraws the line. That is safe only while libedit
// waits for a key, so at any other time those are held back.
int wait_for_key(EditLine* line, wchar_t* key) {
  el_wset(line, EL_GETCFN, EL_BUILTIN_GETCFN);
  hold_redraws(false);
  const int count = el_wgetc(line, key);
  hold_redraws(true);
  el_wset(line, EL_GETCFN, wait_for_key);
  return count;
}

// While it lasts, a signal that stops or ends the process first puts the terminal's modes back.
// libedit's own EL_SIGNAL would send the signal on to the whole process group.
class ModeKeeper {
 public:
  explicit ModeKeeper(EditLine* line) {
    editing = line;
    tcgetattr(STDIN_FILENO, &usual_modes);
    for (auto& [signal, usual] : actions) take(signal, &usual);
  }
  ModeKeeper(const ModeKeeper&) = delete;
  ModeKeeper& operator=(const ModeKeeper&) = delete;
  ~ModeKeeper() {
    for (const auto& [signal, usual] : actions) sigaction(signal, &usual, nullptr);
  }

 private:
  using Action = struct sigaction;

  static void take(int signal, Action* usual) {
    Action ours{};
    ours.sa_handler = pass_on;
    ours.sa_flags = SA_RESTART | SA_NODEFER;
    sigaction(signal, &ours, usual);
  }

  static void pass_on(int signal) {
    termios modes{};
    tcgetattr(STDIN_FILENO, &modes);
    tcsetattr(STDIN_FILENO, TCSANOW, &usual_modes);
    for (const auto& [known, usual] : actions) {
      if (known == signal) sigaction(signal, &usual, nullptr);
    }
    std::raise(signal);
    take(signal, nullptr);
    tcsetattr(STDIN_FILENO, TCSANOW, &modes);
    if (signal == SIGTSTP) el_set(editing, EL_REFRESH);
  }

  static inline EditLine* editing = nullptr;
  static inline termios usual_modes{};
  static inline std::array<std::pair<int, Action>, 4> actions{
      {{SIGTERM, {}}, {SIGHUP, {}}, {SIGQUIT, {}}, {SIGTSTP, {}}}};
};

class Libedit : public Editor {
 public:
  Libedit() {
    history(history_.get(), &event_, H_SETSIZE, 1000);
    history(history_.get(), &event_, H_SETUNIQUE, 1);
    history(history_.get(), &event_, H_LOAD, path_.c_str());
    EditLine* line = line_.get();
    el_set(line, EL_CLIENTDATA, this);
    el_set(line, EL_EDITOR, "emacs");
    el_wset(line, EL_GETCFN, wait_for_key);
    el_set(
        line, EL_PROMPT, +[](EditLine* self) { return of(self).prompt_; });
    el_set(line, EL_HIST, history, history_.get());
    // libedit types the rest of a sequence once it differs from all that it knows. So each way of
    // differing is bound, and then the longer sequences that mean something take their place.
    add_key(L"\033[[", L"skip", skip_key);
    for (const std::string start :
         {"\033[", "\033[1", "\033[3", "\033[4", "\033[1;", "\033[1;3", "\033[1;5"}) {
      for (char c = '0'; c < '@'; ++c) el_set(line, EL_BIND, (start + c).c_str(), "skip", nullptr);
    }
    for (const auto& [key, action] : keys) el_set(line, EL_BIND, key, action, nullptr);
    el_source(line, nullptr);
    add_key(L"^I", L"complete", [](EditLine* self, wint_t) { return of(self).complete(); });
    // Ctrl-C is read as a key, because libedit misses a signal that comes just before it reads.
    el_set(line, EL_SETTY, "-d", "-intr", nullptr);
    add_key(L"^C", L"cancel", [](EditLine* self, wint_t) { return of(self).cancel(); });
    el_set(line, EL_BIND, "-a", "^C", "cancel", nullptr);  // vi's command mode has keys of its own
  }

  std::string read(const char* prompt, bool is_code) override {
    prompt_ = prompt;
    is_code_ = is_code;
    flush_output();
    const ModeKeeper keeper(line_.get());
    el_resize(line_.get());                // the window may have changed during a run
    el_set(line_.get(), EL_PREP_TERM, 1);  // before the prompt shows, or a quick key is lost
    check_interrupt();
    int count = 0;
    errno = 0;
    reading = this;
    hold_redraws(true);
    std::signal(SIGWINCH, [](int) { reading->redraw(); });
    const char* typed = el_gets(line_.get(), &count);
    std::signal(SIGWINCH, SIG_DFL);
    hold_redraws(false);
    if (std::exchange(cancelled_, false) || (typed == nullptr && errno == EINTR)) interrupt();
    check_interrupt();
    return typed != nullptr ? typed : "";
  }

  // libedit gives 0 for an entry that repeats the last.
  void remember(const std::string& entry) override {
    if (history(history_.get(), &event_, H_ENTER, entry.c_str()) != 0) append_history(path_, entry);
  }

 private:
  static Libedit& of(EditLine* line) {
    void* self = nullptr;
    el_get(line, EL_CLIENTDATA, &self);
    return *static_cast<Libedit*>(self);
  }

  // The narrow el_set would copy the name, and never free it.
  void add_key(const wchar_t* key, const wchar_t* name,
               unsigned char (*action)(EditLine*, wint_t)) {
    el_wset(line_.get(), EL_ADDFN, name, name, action);
    el_wset(line_.get(), EL_BIND, key, name, nullptr);
  }

  // libedit notes a new width, but it leaves the line as it was. The terminal has wrapped that line
  // afresh, so go up to where it now starts.
  void redraw() const {
    el_resize(line_.get());
    const LineInfo* info = el_line(line_.get());
    const std::string before = prompt_ + std::string(info->buffer, info->cursor);
    std::size_t rows = 0;
    for (std::size_t at = 0, end = 0; at <= before.size(); at = end + 1) {
      end = std::min(before.find('\n', at), before.size());
      rows += columns(before.substr(at, end - at)) / output_width() + 1;
    }
    write_error("\r" + repeat("\033[A", rows - 1) + "\033[J");
    el_set(line_.get(), EL_REFRESH);
  }

  unsigned char cancel() {
    cancelled_ = true;
    return CC_EOF;
  }

  // Extends the word at the cursor as far as the bound names agree, or else lists them.
  unsigned char complete() const {
    const bool is_pasted =
        is_ready(STDIN_FILENO, Wait::ToRead, 10);  // nobody types the next key that soon
    if (is_pasted || !is_code_) return el_insertstr(line_.get(), "\t") == 0 ? CC_REFRESH : CC_ERROR;
    const LineInfo* info = el_line(line_.get());
    std::string_view word(info->buffer, info->cursor);
    word.remove_prefix(word.find_last_of(" \t\n()'`,\"") + 1);
    if (word.empty()) return el_insertstr(line_.get(), "  ") == 0 ? CC_REFRESH : CC_ERROR;
    std::vector<std::string_view> names = known_names();
    std::erase_if(names, [&](std::string_view name) { return !name.starts_with(word); });
    if (names.empty()) return CC_ERROR;
    std::string_view shared = names.front();
    while (!names.back().starts_with(shared)) {
      shared = shared.substr(0, character_start(shared, shared.size() - 1));
    }
    if (shared.size() > word.size() || names.size() == 1) {
      el_insertstr(line_.get(), std::string(shared.substr(word.size())).c_str());
      return CC_REFRESH;
    }
    std::string listing = "\n";
    for (const std::string_view name : names) listing += std::string(name) + "  ";
    write_error(listing + "\n");
    return CC_REDISPLAY;
  }

  static inline const Libedit* reading = nullptr;
  std::string path_ = history_path();
  std::unique_ptr<History, decltype(&history_end)> history_{history_init(), history_end};
  std::unique_ptr<EditLine, decltype(&el_end)> line_{el_init("sild", stdin, stdout, stderr),
                                                     el_end};
  HistEvent event_{};
  const char* prompt_ = "";
  bool is_code_ = true;
  bool cancelled_ = false;
};

}  // namespace

std::unique_ptr<Editor> make_editor() {
  // A terminal that does not echo belongs to a program that edits the line itself, such as Emacs.
  termios modes{};
  const bool echoes = tcgetattr(STDIN_FILENO, &modes) == 0 && (modes.c_lflag & ECHO) != 0;
  if (!echoes || isatty(STDOUT_FILENO) == 0 || is_dumb_terminal()) return {};
  // Sild's text is UTF-8, and libedit drops characters that its locale does not have.
  for (const char* locale : {"", "C.UTF-8", "en_US.UTF-8"}) {
    std::setlocale(LC_CTYPE, locale);
    if (std::string_view(nl_langinfo(CODESET)) == "UTF-8") return std::make_unique<Libedit>();
  }
  return {};
}

}  // namespace sild

#else

std::unique_ptr<sild::Editor> sild::make_editor() { return {}; }

#endif
