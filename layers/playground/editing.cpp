// What the playground's editor asks of Sild, so that it says just what the command line says.
#include <string>

#include "compiler/compiler.hpp"
#include "input/reading.hpp"
#include "library/library.hpp"
#include "reports/unclosed.hpp"
#include "views/json.hpp"

namespace {

using namespace sild;

// Running (define (name ...) ...) does nothing but tell how many operands the name takes.
bool defines_procedure(Value form) {
  const Cell* head = form.type == Type::List ? form.cell() : nullptr;
  return has_length(head, 3, any_number) && brief(head->value()) == "define" &&
         head->next->type == Type::List;
}

}  // namespace

// Each name that :help lists, with its help, as JSON.
extern "C" const char* list_help() {
  const Interpreter interpreter;
  std::string rows;
  for (const std::string_view name : known_names()) {
    rows += "," + json::object(json::field("name", json::quoted(name)) +
                               json::field("help", json::quoted(library_help(name))));
  }
  static const std::string all = json::array(rows);
  return all.c_str();
}

// The line on which a ) is probably missing, or 0 if none is, or nothing shows where.
extern "C" std::size_t line_of_missing_close(const char* code, std::size_t size) {
  const Interpreter interpreter;
  const Compiler compiler(Compile::Never);
  set_limits({});
  Input program("program", std::string_view(code, size));
  try {
    for (Owned form; is_true(form = read_program(program, [](std::size_t) { return nowhere; }));) {
      if (defines_procedure(form.cell()->value())) release(evaluate(form.cell()));
    }
  } catch (const Error& error) {
    if (error.fault == Fault::UnclosedCode)
      return find_missing_close(error).value_or(MissingClose{}).line;
  }
  return 0;
}
