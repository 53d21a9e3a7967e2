#include "tests/support.hpp"

#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <fstream>
#include <sstream>

namespace fs = std::filesystem;

constexpr std::string_view joined_outputs = "exec 2>&1\n";

Folder::Folder() {
  std::string name = fs::temp_directory_path() / "sild-test-XXXXXX";
  REQUIRE(mkdtemp(name.data()) != nullptr);
  path = name;
}

Folder::~Folder() {
  std::error_code ignored;
  fs::remove_all(path, ignored);
}

std::string binary() {
  const char* path = std::getenv("SILD");
  return fs::absolute(path != nullptr ? path : "sild");
}

fs::path alone() {
  const char* folder = std::getenv("SILD_ALONE");
  return fs::absolute(folder != nullptr ? folder : "build/release/alone");
}

Run run_process(const std::vector<std::string>& command, const std::string& input) {
  const Folder folder;
  write_file(folder.path / "in", input);
  std::vector<char*> argv(command.size() + 1);
  for (std::size_t i = 0; i < command.size(); ++i) argv[i] = const_cast<char*>(command[i].c_str());
  std::fflush(nullptr);
  const pid_t child = fork();
  if (child == 0) {
    for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) std::signal(number, SIG_DFL);
    alarm(300);  // a hang fails the test
    if (std::freopen((folder.path / "in").c_str(), "r", stdin) != nullptr &&
        std::freopen((folder.path / "out").c_str(), "w", stdout) != nullptr &&
        std::freopen((folder.path / "err").c_str(), "w", stderr) != nullptr) {
      execvp(argv[0], argv.data());
    }
    _exit(127);
  }
  int status = 0;
  REQUIRE(waitpid(child, &status, 0) == child);
  return {read_file(folder.path / "out"), read_file(folder.path / "err"),
          WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status)};
}

// --stats shows any leak, but turns the compiler off. So here and in run_script, the engine is
// named: it is the one that the other arguments would have had.
Run run_sild(std::vector<std::string> arguments, const std::string& input) {
  const bool counts = std::any_of(arguments.begin(), arguments.end(), [](const std::string& word) {
    return word.starts_with("--max-cells") || word.starts_with("--max-depth");
  });
  arguments.insert(arguments.begin(),
                   {binary(), "--stats", counts ? "--compile=never" : "--compile=hot"});
  Run run = run_process(arguments, input);
  run.peak_cells = take_stats(run.err);
  CHECK_MESSAGE(run.peak_cells > 0, "no line from --stats: ", run.err);
  return run;
}

// Whether a script never starts the interpreter, or keeps its last line from reaching us.
static bool has_no_counts(std::string_view script, const Run& run) {
  if (script.starts_with(joined_outputs)) script.remove_prefix(joined_outputs.size());
  const bool runs_nothing = !contains(script, "sild") || contains(script, "--version") ||
                            contains(run.out + run.err, "Try 'sild --help'");
  return runs_nothing || contains(script, "2>") || contains(script, "timeout ") ||
         contains(script, "kill ");
}

Run run_script(const std::string& command, const Folder& folder, const std::string& option) {
  // A command that shows the counts itself gets them as they are.
  const bool shows_counts = contains(command, "--stats") || contains(command, ":stats");
  const fs::path shim = folder.path / "sild";
  write_file(shim,
             "#!/bin/sh\n"
             "case $* in *--max-cells* | *--max-depth*) when=never ;; *) when=hot ;; esac\n"
             "exec '" +
                 binary() + (shows_counts ? "' " : "' --stats --compile=$when ") + option +
                 " \"$@\"\n");
  fs::permissions(shim, fs::perms::owner_all);
  std::error_code exists;
  fs::create_directory_symlink(fs::absolute("examples"), folder.path / "examples", exists);
  Run run = run_process({"bash", "-c", "cd \"$0\" && PATH=$0:$PATH\n" + command, folder.path});
  if (shows_counts) return run;
  run.peak_cells = take_stats(run.out) + take_stats(run.err);
  CHECK_MESSAGE((run.peak_cells > 0 || has_no_counts(command, run)), "no counts from: ", command);
  return run;
}

Run run_shell(const std::string& command, const Folder& folder) {
  return run_script(std::string(joined_outputs) + command, folder);
}

void check_output(const std::string& program, const std::string& expected) {
  for (const char* option : {"--compile=never", "--compile=always"}) {
    const Run run = run_sild({option}, program);
    CHECK(run.err.empty());
    CHECK_MESSAGE((run.out == expected + "\n"), option, run.out.substr(0, 200));
  }
}

std::string filled(std::string pattern, std::string_view form) {
  return contains(pattern, "@") ? pattern.replace(pattern.find('@'), 1, form) : pattern;
}

std::uint64_t take_stats(std::string& text) {
  std::uint64_t peak = 0;
  for (std::size_t at = 0; (at = text.find("cells: ", at)) != std::string::npos;) {
    const std::string line = text.substr(at, text.find('\n', at) + 1 - at);
    if (!contains(line, " allocated, ")) {
      ++at;
      continue;
    }
    std::istringstream words(line);
    std::string word;
    std::uint64_t allocated = 0;
    std::uint64_t freed = 0;
    words >> word >> allocated >> word >> freed >> word >> peak;
    CHECK(allocated == freed);
    CHECK_MESSAGE(contains(line, " peak, 0 live"), line);
    text.erase(at, line.size());
  }
  return peak;
}

std::string read_file(const fs::path& path) {
  std::ifstream file(path, std::ios::binary);
  REQUIRE_MESSAGE(file.is_open(), path.string());
  std::ostringstream text;
  text << file.rdbuf();
  return text.str();
}

void write_file(const fs::path& path, std::string_view text) {
  std::ofstream(path, std::ios::binary) << text;
}

void replace_in(const fs::path& path, const std::string& before, const std::string& after) {
  std::string text = read_file(path);
  REQUIRE_MESSAGE(contains(text, before), path.string(), " lacks ", before);
  write_file(path, text.replace(text.find(before), before.size(), after));
}

std::vector<std::string> lines_of(const std::string& text) {
  std::vector<std::string> lines;
  std::istringstream stream(text);
  for (std::string line; std::getline(stream, line);) lines.push_back(line);
  return lines;
}
