// What the playground's editor asks of Sild, so that it says just what the command line says.
#include <string>

#include "input/indentation.hpp"
#include "input/reading.hpp"
#include "library/library.hpp"
#include "views/json.hpp"

namespace {

using namespace sild;

void open_library() { static const Interpreter interpreter; }

}  // namespace

// Each name that :help lists, with its help, as JSON.
extern "C" const char* list_help() {
  open_library();
  std::string rows;
  for (const std::string_view name : known_names()) {
    rows += "," + json::object(json::field("name", json::quoted(name)) +
                               json::field("help", json::quoted(library_help(name))));
  }
  static const std::string all = json::array(rows);
  return all.c_str();
}

// The line on which a ) is probably missing, or 0 if every list is closed.
extern "C" std::size_t find_missing_close(const char* code, std::size_t size) {
  open_library();
  Input program("program", std::string_view(code, size));
  try {
    while (is_true(Owned(read_program(program, [](std::size_t) { return nowhere; })))) {
    }
  } catch (const Error& error) {
    const std::optional<Excerpt>& at = error.excerpt;
    if (at && at->text[at->point] == '(')
      return line_that_lacks_a_close(*at).value_or(at->position().line);
  }
  return 0;
}
