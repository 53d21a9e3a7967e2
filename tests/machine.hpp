// An interpreter inside the test's own process.
#pragma once

#include <string>

#include "core/core.hpp"
#include "reader.hpp"

inline std::string text_of(sild::Value value) {
  std::string text;
  sild::print(value, [&](std::string_view piece) { text += piece; });
  return text;
}

// Evaluates every form, and gives the last value's text, or the error's kind after a "!".
inline std::string evaluate(sild::Interpreter& in, std::string_view program) {
  sild::Input input("test", program);
  std::string last;
  try {
    while (true) {
      const sild::Owned form = sild::read(in.heap(), input);
      if (!is_true(*form)) return last;
      last = sild::brief(*in.eval(form->cell()), 2000);
    }
  } catch (const sild::Error& error) {
    return "!" + std::string(name_of(error.kind));
  } catch (const sild::Exit&) {
    return "!exit";
  }
}

// Installs the library, and throws away what the program displays.
inline void set_up(sild::Interpreter& in) {
  in.output = [](std::string_view) {};
  sild::install_library(in);
}
