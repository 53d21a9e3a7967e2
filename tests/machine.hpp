// An interpreter inside the test's own process.
#pragma once

#include <string>

#include "compiler/compiler.hpp"
#include "input/reading.hpp"
#include "library/library.hpp"
#include "runtime/limits.hpp"

inline std::string text_of(sild::Value value) {
  std::string text;
  sild::print(value, [&](std::string_view piece) { text += piece; });
  return text;
}

inline sild::Owned read_code(sild::Input& input) {
  return sild::read_program(input, [](std::size_t) { return sild::nowhere; });
}

// Evaluates every form, and gives the last value's text, or the error's kind after a "!".
inline std::string evaluate_all(std::string_view program) {
  sild::Input input("test", program);
  std::string last;
  try {
    while (true) {
      const sild::Owned form = read_code(input);
      if (!is_true(form)) return last;
      last = sild::brief(sild::temporary(sild::evaluate(form.cell())), 2000);
    }
  } catch (const sild::Error& error) {
    return "!" + std::string(name_of(error.kind));
  } catch (const sild::Exit&) {
    return "!exit";
  }
}

// Puts back whatever a test may have changed.
struct Defaults {
  Defaults() { restore(); }
  Defaults(const Defaults&) = delete;
  Defaults& operator=(const Defaults&) = delete;
  ~Defaults() { restore(); }

  static void restore() {
    sild::watch(nullptr);
    sild::set_limits({});
    sild::ports = {};
  }
};
