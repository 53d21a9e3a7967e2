#include "shell/editor.hpp"

#ifdef SILD_LIBEDIT

#include <histedit.h>
#include <langinfo.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <clocale>
#include <cstdlib>

#include "error.hpp"
#include "shell/streams.hpp"
#include "utf8.hpp"

namespace sild {
namespace {

// $XDG_STATE_HOME/sild/history, with its folders made; empty if there is no home for it.
std::string history_path() {
  const char* state = std::getenv("XDG_STATE_HOME");
  const char* home = std::getenv("HOME");
  const bool has_state = state != nullptr && *state == '/';
  if (!has_state && home == nullptr) return {};
  std::string path = (has_state ? state : home + std::string("/.local/state")) + "/sild/history";
  for (std::size_t slash = 0; (slash = path.find('/', slash + 1)) != std::string::npos;) {
    mkdir(path.substr(0, slash).c_str(), 0700);
  }
  return path;
}

class Libedit : public Editor {
 public:
  explicit Libedit(const Heap& heap) : heap_(heap) {
    history(history_.get(), &event_, H_SETSIZE, 1000);
    history(history_.get(), &event_, H_SETUNIQUE, 1);
    history(history_.get(), &event_, H_LOAD, path_.c_str());
    EditLine* line = line_.get();
    el_set(line, EL_CLIENTDATA, this);
    el_set(line, EL_EDITOR, "emacs");
    el_set(line, EL_SIGNAL, 1);
    el_set(
        line, EL_PROMPT, +[](EditLine* self) { return of(self).prompt_; });
    el_set(line, EL_HIST, history, history_.get());
    add_key(L"^I", L"complete", [](EditLine* self, wint_t) { return of(self).complete(); });
    // Ctrl-C is read as a key, because libedit misses a signal that comes just before it reads.
    el_set(line, EL_SETTY, "-d", "-intr", nullptr);
    add_key(L"^C", L"cancel", [](EditLine* self, wint_t) { return of(self).cancel(); });
    el_set(line, EL_BIND, "^R", "em-inc-search-prev", nullptr);
    el_set(line, EL_BIND, "^W", "ed-delete-prev-word", nullptr);
    el_set(line, EL_BIND, "\033[3~", "ed-delete-next-char", nullptr);
  }

  std::string read(const char* prompt) override {
    prompt_ = prompt;
    flush_output();
    el_set(line_.get(), EL_PREP_TERM, 1);  // before the prompt shows, or a quick key is lost
    int count = 0;
    errno = 0;
    const char* typed = el_gets(line_.get(), &count);
    if (std::exchange(cancelled_, false) || (typed == nullptr && errno == EINTR))
      throw Interrupted();
    std::string text = typed != nullptr ? typed : "";
    remember(text.substr(0, text.find_last_not_of(" \n") + 1));
    return text;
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

  unsigned char cancel() {
    cancelled_ = true;
    return CC_EOF;
  }

  // The file is read again first, to keep the lines of any other prompt that is open.
  void remember(const std::string& entry) {
    if (entry.empty()) return;
    if (access(path_.c_str(), R_OK | W_OK) == 0) {
      history(history_.get(), &event_, H_CLEAR);
      history(history_.get(), &event_, H_LOAD, path_.c_str());
    }
    history(history_.get(), &event_, H_ENTER, entry.c_str());
    history(history_.get(), &event_, H_SAVE, path_.c_str());
  }

  // Extends the word at the cursor as far as the bound names agree, or else lists them.
  unsigned char complete() const {
    const LineInfo* info = el_line(line_.get());
    std::string_view word(info->buffer, info->cursor);
    word.remove_prefix(word.find_last_of(" ()'\"") + 1);
    if (word.empty()) return el_insertstr(line_.get(), "  ") == 0 ? CC_REFRESH : CC_ERROR;
    std::vector<std::string_view> names;
    for (const auto& [name, label] : heap_.labels()) {
      if (label->is_bound() && name.starts_with(word)) names.push_back(name);
    }
    if (names.empty()) return CC_ERROR;
    std::sort(names.begin(), names.end());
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

  const Heap& heap_;
  std::string path_ = history_path();
  std::unique_ptr<History, decltype(&history_end)> history_{history_init(), history_end};
  std::unique_ptr<EditLine, decltype(&el_end)> line_{el_init("sild", stdin, stdout, stderr),
                                                     el_end};
  HistEvent event_{};
  const char* prompt_ = "";
  bool cancelled_ = false;
};

}  // namespace

std::unique_ptr<Editor> make_editor(const Heap& heap) {
  if (isatty(STDIN_FILENO) == 0 || isatty(STDOUT_FILENO) == 0) return {};
  // Sild's text is UTF-8, and libedit drops characters that its locale does not have.
  std::setlocale(LC_CTYPE, "");
  if (std::string_view(nl_langinfo(CODESET)) != "UTF-8") std::setlocale(LC_CTYPE, "C.UTF-8");
  return std::make_unique<Libedit>(heap);
}

}  // namespace sild

#else

std::unique_ptr<sild::Editor> sild::make_editor(const Heap&) { return {}; }

#endif
