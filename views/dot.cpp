// Box-and-pointer drawings in Graphviz's DOT language.
#include "printer.hpp"
#include "views/pictures.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

constexpr std::size_t most_cells = 200;

// In a label, Graphviz reads these as quotes, fields, ports, escapes, entities or padding.
std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : printable(text)) {
    if (std::string_view("\"\\{}|<> ").find(c) != std::string_view::npos) safe += '\\';
    safe += c;
    if (c == '&') safe += "amp;";
  }
  return safe;
}

std::string node(std::size_t number) { return "cell" + std::to_string(number); }

std::string record(const Cell* cell) {
  const std::string value =
      sublist(cell) != nullptr ? "value ●" : escaped(brief(cell->value(), 40));
  return counted(cell->owners, "owner") + "|" + std::string(type_name(cell->type)) + "|<value>" +
         value + "|<next>next " + (cell->next != nullptr ? "●" : "/");
}

}  // namespace

std::string draw_dot(Value value) {
  const Survey survey(value, most_cells);
  std::string dot = "digraph cells {\n  rankdir=LR;\n  node [shape=record, fontname=monospace];\n";
  const auto remark = [&](const std::string& name, std::string_view text) {
    dot += "  " + name + " [color=transparent, label=\"" + escaped(text) + "\"];\n";
  };
  const auto arrow = [&](const std::string& from, const Cell* to, std::string_view style = "") {
    const std::size_t number = survey.number(to);
    dot += "  " + from + " -> " + (number != 0 ? node(number) : "clipped") + std::string(style) +
           ";\n";
  };

  remark("value", value.type == Type::List ? brief(value) : describe_atom(value));
  if (value.type == Type::List) arrow("value", value.cell());
  if (!survey.note().empty()) remark("clipped", survey.note());
  for (const Cell* cell : survey.cells()) {
    const std::string name = node(survey.number(cell));
    dot += "  " + name + " [label=\"" + record(cell) + "\"];\n";
    if (sublist(cell) != nullptr) arrow(name + ":value", sublist(cell), " [style=dashed]");
    if (cell->next != nullptr) arrow(name + ":next", cell->next);
  }
  return dot + "}\n";
}

}  // namespace sild
