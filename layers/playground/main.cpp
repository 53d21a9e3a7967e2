// The playground's entry, for WebAssembly. It runs a program as the shell does under --html, with
// limits that suit a browser, and gives the record of the run.
#include <cstdint>
#include <cstdio>
#include <string>

#include "shell/session.hpp"

namespace {

using namespace sild;

// A run is first watched, for its steps. If it outgrows that, it is run again by the compiler.
constexpr Limits watched{.depth = 500, .cells = 1'000'000, .steps = 2'000'000};
constexpr Limits compiled{.depth = 2'000'000, .cells = 12'000'000};

// A worker's own stack is small, and cannot be seen from here. So the use of the stack in memory
// stands in for it.
void guard_stack() {
  constexpr std::uintptr_t stack_to_use = 550'000;
  static const auto here = [] {
    return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0));
  };
  static const std::uintptr_t top = here();
  make_stack_room = [] {
    if (here() + stack_to_use > top) return;
    throw Error(Kind::Limit, "too deeply nested", "a browser has little room for such nesting");
  };
}

// Each line of standard output goes to the page as a message.
void tell(std::string_view json) { std::puts(std::string(json).c_str()); }

std::string run(std::string_view code, std::string_view data, bool is_strict, bool is_watched) {
  guard_stack();
  advice_at_limit = "a browser has little room; sild itself, once installed, goes further";

  Options options;
  options.html = true;
  options.dialect.strict = is_strict;
  options.limits = is_watched ? watched : compiled;
  options.compile = is_watched ? Compile::Never : Compile::Always;
  Session session(options);
  Input program("program", code);
  Input input("input", [&, is_empty = data.empty()] {
    if (is_empty) tell(R"({"lacksInput":true})");
    return std::string(std::exchange(data, {}));
  });
  ports.input = &input;
  session.page().tell = tell;
  session.page().tape.when_full = interrupt;
  if (is_watched) session.set_views(Trace::None, Picture::None);
  try {
    session.run(program, /*echo=*/true);
  } catch (const Exit&) {
    // The record shows where.
  } catch (const Interrupted&) {
    // The tape is full.
  }
  return session.page().record();
}

}  // namespace

// Each text is UTF-8, with its size. It is called once in the life of a module.
extern "C" const char* run_program(const char* code, std::size_t code_size, const char* data,
                                   std::size_t data_size, bool is_strict, bool is_watched) {
  static const std::string record =
      run({code, code_size}, {data, data_size}, is_strict, is_watched);
  return record.c_str();
}
