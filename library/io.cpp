// All that a program can do to the world: read its input, write its output, and stop.
#include "library/core.hpp"
#include "support/lexer.hpp"

namespace sild {
namespace {

// A string goes bare, and anything else as it prints.
Value write(const Output& output, const Cell* x, std::string_view between, std::string_view end) {
  for (; x != nullptr; x = x->next) {
    x->type == Type::String ? output(x->value().text()) : print(x->value(), output);
    if (x->next != nullptr) output(between);
  }
  output(end);
  return void_value();
}

// (display x...)
Value display(Cell* x) { return write(ports.output, x, " ", "\n"); }

// (put x...)
Value put(Cell* x) { return write(ports.output, x, "", ""); }

// (warn x...)
Value warn(Cell* x) { return write(ports.errors, x, " ", "\n"); }

// (_read) gives a list of the next datum, or () at the end, which no datum can be mistaken for.
Value read_datum(Cell*) {
  return ports.input != nullptr ? read(Lexer::of_data(*ports.input)) : nil;
}

// (read-line)
Value read_line(Cell*) {
  if (ports.input == nullptr || !ports.input->has()) return make_label("#eof");
  return make_string(ports.input->line());
}

// (error x...)
Value error(Cell* x) {
  constexpr std::size_t longest = 1000;
  std::string message = x == nullptr ? "error was called" : "";
  for (; x != nullptr && message.size() <= longest; x = x->next) {
    message += x->type == Type::String ? clip(x->value().text(), longest) : brief(x->value());
    if (x->next != nullptr) message += ' ';
  }
  throw Error(Kind::Plain, clip(message, longest));
}

// (exit [status])
Value exit(Cell* x) {
  const Value status = x == nullptr ? integer(0) : x->value();
  if (status.type != Type::Integer || status.integer() < 0 || status.integer() > 255) {
    refuse("exit", "a status from 0 to 255", status);
  }
  throw Exit{static_cast<int>(status.integer())};
}

constexpr std::array table = {
    function<display, 0, any_number>("display", "(display x...) prints its operands on one line"),
    function<put, 0, any_number>("put",
                                 "(put x...) prints its operands with no spaces and no line end"),
    function<warn, 0, any_number>("warn", "(warn x...) is display, on standard error"),
    function<read_datum, 0>("_read", ""),
    function<read_line, 0>("read-line",
                           "(read-line) gives the next line of standard input, or #eof"),
    function<error, 0, any_number>("error", "(error x...) stops the program with this message"),
    function<exit, 0, 1>("exit", "(exit [status]) ends the program"),
};

}  // namespace

constexpr Table io_builtins = table;

}  // namespace sild
