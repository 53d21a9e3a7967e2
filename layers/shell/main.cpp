// From the command line to a run. Session::run_form is the round of read, eval and print.
#include <csignal>
#include <cstdlib>
#include <new>

#include "marking/marking.hpp"
#include "runtime/pages.hpp"
#include "runtime/small.hpp"
#include "shell/memory.hpp"
#include "shell/prompt.hpp"
#include "shell/session.hpp"
#include "shell/stack.hpp"

namespace sild {

// Does some work, and gives the exit status that it throws, or else 0.
static int attempt(const std::function<void()>& work) {
  try {
    work();
    return 0;
  } catch (const Exit& exit) {
    return exit.status;
  } catch (const std::bad_alloc&) {
    write_error("sild: LimitError: out of memory\n");
  } catch (const Error& error) {
    write_error("sild: " + error.summary() + "\n");
  }
  return 1;
}

static void run_session(const Options& options, int& status) {
  if (options.test) insist_on_a_verdict();
  if (options.interactive || options.html) catch_ctrl_c(options.interactive);
  Session session(options);
  status = attempt([&] {
    const bool went_well = session.run_program();
    if (options.interactive) run_prompt(session, options);
    if (!went_well && !options.interactive) throw Exit{1};
    if (options.test && session.last_was_false && session.checks_failed == 0) throw Exit{3};
  });
  if (status == 0 && session.checks_failed > 0 && !options.interactive) status = 1;
  session.finish();
  if (session.was_interrupted && !options.interactive) end_by_signal(SIGINT);
}

}  // namespace sild

#ifndef SILD_NO_POOL
void* operator new(std::size_t bytes) {
  if (void* memory = sild::take_small(bytes)) return memory;
  return sild::insist([=] { return std::malloc(bytes + (bytes == 0 ? 1 : 0)); });
}
void operator delete(void* memory) noexcept {
  if (!sild::give_back_small(memory)) std::free(memory);
}
void operator delete(void* memory, std::size_t) noexcept { operator delete(memory); }
#endif

int main(int argc, char** argv) {
  using namespace sild;
  set_up_streams();
  Options options;
  int program_status = 0;
  const int own_status = attempt([&] {
    options = parse_options(argc, argv);
    if (!limit_memory(options.memory) && options.warnings)
      caution("this system does not enforce --max-memory; use --max-cells and --max-depth");
    if (options.interactive) settle_allowance();  // libedit would not ask again for memory
    if (options.homework) throw Exit{mark_answers(options) ? 0 : 1};
    on_large_stack([&] { run_session(options, program_status); });
  });
  const int write_status = attempt(flush_output);
  if (options.stats) write_error(counts_line().data());  // by now, every cell should be freed
  return write_status != 0 ? write_status : own_status != 0 ? own_status : program_status;
}
