#include "shell/history.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdlib>

namespace sild {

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

// libedit itself can only rewrite the whole file.
void append_history(const std::string& path, const std::string& entry) {
  const int file = open(path.c_str(), O_RDWR | O_APPEND | O_CREAT | O_CLOEXEC, 0600);
  if (file < 0) return;
  flock(file, LOCK_EX);
  const off_t size = lseek(file, 0, SEEK_END);
  char last = '\n';
  std::string text = size == 0 ? "_HiStOrY_V2_\n" : "";
  if (size > 0 && pread(file, &last, 1, size - 1) == 1 && last != '\n') text += '\n';
  for (const char c : entry) {
    const auto digit = [&](int shift) { return static_cast<char>('0' + (c >> shift & 7)); };
    const bool is_plain = static_cast<unsigned char>(c) > ' ' && c != '\\';
    text += is_plain ? std::string{c} : std::string{'\\', digit(6), digit(3), digit(0)};
  }
  text += '\n';
  // Half of an entry is taken back, and if even that fails, the next one starts a new line.
  const bool is_whole = write(file, text.data(), text.size()) == static_cast<ssize_t>(text.size());
  [[maybe_unused]] const bool is_tidy = is_whole || ftruncate(file, size) == 0;
  close(file);
}

}  // namespace sild
