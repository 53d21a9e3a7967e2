// The time limit on an answer, in the process that runs it.
#pragma once

#include <sys/types.h>

#include "runtime/limits.hpp"

namespace sild {

// Of processor time, so that a busy machine fails nobody.
unsigned seconds_allowed(const Limits& limits);

// When the time is up, the run is interrupted, as by Ctrl-C. If it goes on all the same, or the
// parent process has gone, SIGALRM ends this one.
void start_clock(pid_t parent, unsigned seconds);
void restart_clock();

}  // namespace sild
