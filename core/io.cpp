// All that a program can do to the world: read standard input, write standard output, and stop.
#include "core/core.hpp"
#include "reader.hpp"
#include "table.hpp"

namespace sild {
namespace {

// (display x...)
Owned display(Interpreter& in, Operands x) {
  for (const Value& value : x) {
    if (&value != x.data()) in.output(" ");
    display_value(value, in.output);
  }
  in.output("\n");
  return in.heap().share(in.void_value());
}

// (_read) gives a list of the next datum, or () at the end, which no datum can be mistaken for.
Owned read_datum(Interpreter& in, Operands) {
  return in.input != nullptr ? read(in.heap(), *in.input) : in.heap().share(Value::nil());
}

// (read-line)
Owned read_line(Interpreter& in, Operands) {
  if (in.input == nullptr || !in.input->has()) return in.heap().label("#eof");
  return in.heap().string(std::string(in.input->line()));
}

// (error x...)
Owned error(Interpreter&, Operands x) {
  constexpr std::size_t longest = 1000;
  std::string message = x.empty() ? "error was called" : "";
  for (const Value& value : x) {
    if (&value != x.data()) message += ' ';
    message += value.type == Type::String ? clip(value.text(), longest) : brief(value);
    if (message.size() > longest) break;
  }
  throw Error(Kind::Plain, clip(message, longest));
}

// (exit [status])
Owned exit(Interpreter&, Operands x) {
  const Value status = x.empty() ? Value::integer(0) : x[0];
  if (status.type != Type::Integer || status.as.integer < 0 || status.as.integer > 255) {
    refuse("exit", "a status from 0 to 255", status);
  }
  throw Exit{static_cast<int>(status.as.integer)};
}

constexpr std::array table = {
    function<display, 0, any_number>("display", "(display x...) prints its operands on one line"),
    function<read_datum, 0>("_read", ""),
    function<read_line, 0>("read-line",
                           "(read-line) gives the next line of standard input, or #eof"),
    function<error, 0, any_number>("error", "(error x...) stops the program with this message"),
    function<exit, 0, 1>("exit", "(exit [status]) ends the program"),
};

}  // namespace

constexpr std::span<const Builtin> io_builtins = table;

void display_value(Value value, const Output& output) {
  if (value.type == Type::String) return output(value.text());
  print(value, output);
}

}  // namespace sild
