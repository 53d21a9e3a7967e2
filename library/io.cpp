// All that a program can do to the world: read its input, write its output, and stop.
#include "library/arithmetic.hpp"
#include "library/plug.hpp"
#include "library/reading.hpp"

namespace sild {
namespace {

// (put x...)
Value put(Values values) { return write_values(values, ports.output, "", ""); }

// (warn x...)
Value warn(Values values) { return write_values(values, ports.errors, " ", "\n"); }

// (_read) gives a list of the next datum, or () at the end, which no datum can be mistaken for.
Value read_datum(Values) { return ports.input != nullptr ? read_data(*ports.input) : nil; }

// (read-line)
Value read_line(Values) {
  const auto line = ports.input != nullptr ? ports.input->answer() : std::nullopt;
  return line ? make_string(*line) : make_label("#eof");
}

// (read-lines)
Value read_lines(Values) {
  ListBuilder lines;
  while (const auto line = ports.input != nullptr ? ports.input->answer() : std::nullopt) {
    lines.add(make_string(*line));
    check_interrupt();
  }
  return lines.take();
}

// (error x...)
Value error(Values values) {
  constexpr std::size_t longest = 1000;
  std::string message = values.empty() ? "error was called" : "";
  for (const Value& x : values.first(std::min(values.size(), longest))) {
    if (&x != values.data()) message += ' ';
    message += x.type == Type::String ? clip(x.text(), longest) : brief(x);
  }
  throw Error(Kind::Plain, clip(message, longest));
}

// (exit [status])
Value exit(Values values) {
  const Value status = values.empty() ? integer(0) : values[0];
  const Owned n = status.type == Type::String ? nil : number(status);
  if (n.type != Type::Integer || n.integer() < 0 || n.integer() > 255) {
    return refuse("exit", "a status from 0 to 255", status);
  }
  throw Exit{static_cast<int>(n.integer())};
}

constexpr std::array table = {
    function<put, 0, any_number>("put",
                                 "(put x...) prints its operands with no spaces and no line end"),
    function<warn, 0, any_number>("warn", "(warn x...) is display, on standard error"),
    function<read_datum, 0>("_read", ""),
    function<read_line, 0>("read-line",
                           "(read-line) gives the next line of standard input, or #eof"),
    function<read_lines, 0>(
        "read-lines", "(read-lines) gives every line that is left on standard input, as strings"),
    function<error, 0, any_number>("error", "(error x...) stops the program with this message"),
    function<exit, 0, 1>("exit", "(exit [status]) ends the program"),
};

}  // namespace

constexpr Table io_builtins = table;

void LibraryHooks::write(std::string_view text) { ports.output(text); }

}  // namespace sild
