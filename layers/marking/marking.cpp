#include "marking/marking.hpp"

#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <new>

#include "marking/clock.hpp"
#include "marking/trial.hpp"
#include "numbers/decimal.hpp"
#include "rows/writer.hpp"
#include "runtime/heap.hpp"
#include "shell/stack.hpp"
#include "shell/streams.hpp"
#include "views/screen.hpp"

extern char** environ;  // NOLINT(readability-redundant-declaration): macOS has it in no header

namespace sild {
namespace {

// In memory that the child shares with its parent.
struct Result {
  Score score;
  Pool counts;  // for --stats
};

[[noreturn]] void cannot_start() {
  give_up(2, std::string("cannot start a process for an answer: ") + std::strerror(errno));
}

[[noreturn]] void be_child(const std::function<void()>& work, Result& result) {
  static char* no_variables = nullptr;
  environ = &no_variables;  // for the teacher's may hold secrets
  try {
    on_large_stack(work);
  } catch (const std::bad_alloc&) {
    result.score.note("LimitError: out of memory");
  } catch (const Error& error) {
    result.score.note(error.summary());
  } catch (const Exit&) {
    result.score.note("cannot be read");
  } catch (const Interrupted&) {
    result.score.note("LimitError: out of time");
  } catch (...) {
    result.score.note("could not be run");
  }
  result.counts = pool;
  _exit(0);
}

// Reads to the end, but keeps only so much.
std::string details_from(int descriptor) {
  constexpr std::size_t most = 20'000;
  std::string text;
  for (std::string more; !(more = read_some(descriptor, "an answer's report")).empty();) {
    if (text.size() <= most) text += more;
  }
  close(descriptor);
  return text.size() <= most
             ? text
             : text.substr(0, text.rfind('\n', most) + 1) + "(the rest is left out)\n";
}

// Gives what the child wrote to standard error.
std::string run_apart(const std::function<void()>& work, unsigned seconds, Result& result) {
  flush_output();
  const pid_t parent = getpid();
  std::array<int, 2> ends{};
  const pid_t child = pipe(ends.data()) == 0 ? fork() : -1;
  if (child < 0) cannot_start();
  if (child == 0) dup2(ends[1], STDERR_FILENO);
  close(ends[1]);
  if (child == 0) {
    start_clock(parent, seconds);
    be_child(work, result);
  }
  std::string details = details_from(ends[0]);
  int status = 0;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFSIGNALED(status)) {
    result.score.note(WTERMSIG(status) == SIGALRM
                          ? "LimitError: out of time"
                          : "stopped by signal " + std::to_string(WTERMSIG(status)));
  }
  return details;
}

// A ' in front keeps a spreadsheet from taking it for a formula or a number.
std::string as_text(std::string_view field) {
  std::string text = printable(field);
  if (text.find_first_of("=+-@ ") == 0 || Decimal::parse(text)) text.insert(0, 1, '\'');
  return text.find_first_of("\",;\t") == std::string::npos ? text : in_csv_quotes(text);
}

struct Marked {
  Score score;
  std::string details;
  bool is_full;
};

// With no path, it marks an empty answer.
Marked mark(const Options& options, const Homework& homework,
            const std::optional<std::string>& path) {
  void* memory =
      mmap(nullptr, sizeof(Result), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANON, -1, 0);
  if (memory == MAP_FAILED) cannot_start();
  Result& result = *new (memory) Result{{.checks = homework.checks}, pool};
  const auto work = [&] {
    const std::string text = path ? whole_text(*path, options.program_encoding) : "";
    try_answer(options, homework, Answer(path.value_or(""), text, homework), result.score);
  };
  std::string details = run_apart(work, seconds_allowed(options.limits), result);
  const Score score = result.score;
  pool.made = result.counts.made;
  pool.freed = result.counts.freed;
  pool.peak = result.counts.peak;
  munmap(memory, sizeof(Result));
  const bool is_counted = score.has_met_all || !homework.builds_checks;
  return {score, std::move(details), is_counted && score.held == score.checks && score.checks > 0};
}

}  // namespace

bool mark_answers(const Options& options) {
  Homework homework;
  on_large_stack([&] { homework = read_homework(options); });
  if (mark(options, homework, {}).is_full) {
    give_up(2, "an empty answer passes every check of " + homework.path,
            "Give it a stub for each thing that is to be written, as in "
            "(define (reverse xs) 'todo).");
  }
  insist_on_a_verdict();
  write_output("answer,held,checks,problem\n");
  bool all_hold = true;
  for (const std::string& path : options.answers) {
    const auto [score, details, is_full] = mark(options, homework, path);
    if (!details.empty()) write_error("== " + printable(path) + "\n" + details);
    write_output(as_text(path) + "," + std::to_string(score.held) + "," +
                 std::to_string(score.checks) + "," + as_text(score.problem.data()) + "\n");
    all_hold = all_hold && is_full;
  }
  return all_hold;
}

}  // namespace sild
