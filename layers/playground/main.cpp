// The playground's entry, for WebAssembly. It runs a program as the shell does under --html, with
// limits that suit a browser, and gives the record of the run.
#include <cstdint>
#include <string>

#include "shell/session.hpp"

namespace {

using namespace sild;

// A worker's own stack ends at 700 to 900 waiting forms. It cannot be seen from here, so the use of
// the stack in memory stands in for it, for the forms that take the most.
constexpr Limits limits{.depth = 500, .cells = 1'000'000, .steps = 5'000'000};
constexpr std::uintptr_t stack_to_use = 550'000;

std::uintptr_t here() { return reinterpret_cast<std::uintptr_t>(__builtin_frame_address(0)); }

std::string run(std::string_view code, std::string_view data, bool is_strict) {
  static std::uintptr_t top = 0;
  top = here();
  make_stack_room = [] {
    if (top - here() > stack_to_use) throw Error(Kind::Limit, "too deeply nested", advice_at_limit);
  };
  advice_at_limit = "a browser has little room; sild itself, once installed, goes much further";

  Options options;
  options.html = true;
  options.dialect.strict = is_strict;
  options.limits = limits;
  Session session(options);
  Input program("program", code);
  Input input("input", data);
  ports.input = &input;
  session.set_views(Trace::None, Picture::None);
  try {
    session.run(program, /*echo=*/true);
  } catch (const Exit&) {
    // The record shows where.
  }
  return session.page().record();
}

}  // namespace

// Each text is UTF-8, with its size. What it gives is good until the next call.
extern "C" const char* run_program(const char* code, std::size_t code_size, const char* data,
                                   std::size_t data_size, bool is_strict) {
  static std::string record;
  record = run({code, code_size}, {data, data_size}, is_strict);
  return record.c_str();
}
