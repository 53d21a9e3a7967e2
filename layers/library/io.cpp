// All that a program can do to the world: read its input, write its output, and stop.
#include <algorithm>

#include "input/reading.hpp"
#include "library/core.hpp"
#include "library/library.hpp"
#include "numbers/arithmetic.hpp"

namespace sild {
namespace {

// As display does, but with other text between and after.
Value write_values(Values values, const Output& output, std::string_view between,
                   std::string_view end) {
  for (const Value& value : values) {
    if (&value != values.data()) output(between);
    value.type == Type::String ? output(value.text()) : print(value, output);
  }
  output(end);
  return void_value();
}

// (put x...)
Value put(Values values) { return write_values(values, ports.output, "", ""); }

// (warn x...)
Value warn(Values values) { return write_values(values, ports.errors, " ", "\n"); }

// Whether a text, past its comments, starts with a call of a name that the program knows.
bool starts_as_code(std::string_view text) {
  const auto skip_to = [&](std::size_t at) { text.remove_prefix(std::min(at, text.size())); };
  for (skip_to(text.find_first_not_of(" \t\n")); text.starts_with(';');
       skip_to(text.find_first_not_of(" \t\n"))) {
    skip_to(text.find('\n'));
  }
  if (!text.starts_with('(')) return false;
  const std::string_view name = text.substr(1, text.find_first_of(" \t\n()", 1) - 1);
  const Label* label = find_label(name);
  return is_library_name(name) || (label != nullptr && label->global.type == Type::Procedure);
}

[[noreturn]] void refuse_to_read(const std::string& what) {
  throw Error(Kind::Plain, "standard input is the program, so this would read " + what,
              "a pipe into a heredoc never arrives; write sild --input FILE <<EOF, or COMMAND | "
              "sild /dev/fd/3 3<<EOF\nif the data is meant to follow the program, add --input -");
}

// A shell gives a command its heredoc in place of its pipe, so a script on standard input that
// reads may be waiting for data that never came. The first reading shows that.
template <typename Read>
auto from_input(const Read& read) -> decltype(read(*ports.input)) {
  if (ports.input == nullptr) return {};
  if (!is_input_in_doubt) return read(*ports.input);
  if (starts_as_code(ports.input->ahead())) refuse_to_read("the program's own text");
  auto found = read(*ports.input);
  if (!found) refuse_to_read("nothing");
  is_input_in_doubt = false;
  return found;
}

std::optional<Owned> next_datum() {
  return from_input([](Input& input) -> std::optional<Owned> {
    const Owned holder = read_data(input);
    if (!is_true(holder)) return {};
    return retain(holder.cell()->value());
  });
}

// (read)
Value read_datum(Values) {
  std::optional<Owned> datum = next_datum();
  return datum ? datum->take() : make_label("#eof");
}

// (read-all)
Value read_all(Values) {
  ListBuilder data;
  while (std::optional<Owned> datum = next_datum()) {
    data.add(datum->take());
    check_interrupt();
  }
  return data.take();
}

std::optional<std::string_view> next_line() {
  return from_input([](Input& input) { return input.answer(); });
}

// (read-line)
Value read_line(Values) {
  const auto line = next_line();
  return line ? make_string(*line) : make_label("#eof");
}

// (read-lines)
Value read_lines(Values) {
  ListBuilder lines;
  while (const auto line = next_line()) {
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

// (_verdict holds x expected) is a special form only so that it can see where check was called.
Value verdict(Cell* operand, Frame& frame) {
  std::array<Owned, 3> values;
  for (Owned& value : values) {
    value = eval(std::exchange(operand, operand->next), frame.scope);
    if (has_failed(value)) return failed;
  }
  ports.verdicts({call_of(frame), is_true(values[0]), values[1], values[2]});
  return void_value();
}

// (exit [status])
Value exit(Values values) {
  const Value status = values.empty() ? integer(0) : values[0];
  const Owned n = status.type == Type::String ? nil : number(status);
  if (n.type != Type::Integer || n.word < 0 || n.word > 255) {
    reject("exit", "a status from 0 to 255", status);
  }
  throw Exit{static_cast<int>(n.word)};
}

constexpr std::array table = {
    function<put, 0, any_number>("put",
                                 "(put x...) prints its operands with no spaces and no line end"),
    function<warn, 0, any_number>("warn", "(warn x...) is display, on standard error"),
    function<read_datum, 0>("read", "(read) gives the next datum of standard input, or #eof"),
    function<read_all, 0>("read-all",
                          "(read-all) gives every datum that is left on standard input"),
    function<read_line, 0>("read-line",
                           "(read-line) gives the next line of standard input, or #eof"),
    function<read_lines, 0>(
        "read-lines", "(read-lines) gives every line that is left on standard input, as strings"),
    function<error, 0, any_number>("error", "(error x...) stops the program with this message"),
    special<verdict, 3>("_verdict", ""),
    function<exit, 0, 1>("exit", "(exit [status]) ends the program"),
};

}  // namespace

constexpr Table io_builtins = table;

void hook::write(std::string_view text) { ports.output(text); }

}  // namespace sild
