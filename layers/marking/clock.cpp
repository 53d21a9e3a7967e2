#include "marking/clock.hpp"

#include <sys/time.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <ctime>

namespace sild {
namespace {

constexpr unsigned ticks_per_second = 10;
constexpr unsigned seconds_of_grace = 3;
// A run that waits uses no processor time, so it may take only this many times as long in all.
constexpr unsigned slowest = 10;

pid_t marker = 0;
unsigned allowed = 0;
std::atomic<unsigned> ticks = 0;
std::atomic<unsigned> started_at = 0;
std::atomic<bool> is_up = false;

// In ticks. A signal handler may call clock_gettime, and not std::clock.
unsigned processor_time() {
  timespec used{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &used);
  return static_cast<unsigned>(used.tv_sec * ticks_per_second +
                               used.tv_nsec / (1'000'000'000 / ticks_per_second));
}

void tick(int) {
  const unsigned used = std::max(processor_time() - started_at, ++ticks / slowest);
  if (used > allowed * ticks_per_second && !is_up.exchange(true)) interrupt();
  if (used > (allowed + seconds_of_grace) * ticks_per_second || getppid() != marker) {
    std::signal(SIGALRM, SIG_DFL);
    std::raise(SIGALRM);
  }
}

}  // namespace

// A limit on steps does not bound the time of one step, so it only makes this longer.
unsigned seconds_allowed(const Limits& limits) {
  return 10 + static_cast<unsigned>(
                  std::min<std::uint64_t>(limits.steps.value_or(0) / 1'000'000, 1'000'000));
}

void start_clock(pid_t parent, unsigned seconds) {
  marker = parent;
  allowed = seconds;
  restart_clock();
  struct sigaction action {};
  action.sa_handler = tick;
  action.sa_flags = SA_RESTART;
  sigaction(SIGALRM, &action, nullptr);
  constexpr timeval period{0, 1'000'000 / ticks_per_second};
  constexpr itimerval timer{period, period};
  setitimer(ITIMER_REAL, &timer, nullptr);
}

void restart_clock() {
  ticks = 0;
  started_at = processor_time();
  is_up = false;
}

}  // namespace sild
