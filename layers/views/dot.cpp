// Box-and-pointer drawings in Graphviz's DOT language.
#include "views/pictures.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

constexpr std::size_t most_cells = 200;
constexpr std::string_view opening =
    "digraph cells {\n  rankdir=LR;\n  node [shape=record, fontname=monospace];\n";

// In a label, Graphviz reads these as quotes, fields, ports, escapes, entities or padding.
std::string escaped(std::string_view text) {
  std::string safe;
  for (const char c : text) {
    if (std::string_view("\"\\{}|<> ").find(c) != std::string_view::npos) safe += '\\';
    c == '\n' ? safe += "\\l" : safe += c;
    if (c == '&') safe += "amp;";
  }
  return safe;
}

}  // namespace

// Each value has nodes of its own, for a cell's owners may have changed since the last.
std::string Graph::add(Value value, Recorder& numbers) {
  const Survey survey(value, most_cells, numbers);
  const std::string suffix = ++values_ == 1 ? "" : "_" + std::to_string(values_);
  std::string dot(values_ == 1 ? opening : "");
  const auto node = [&](const Cell* cell) {
    const auto entry = survey.entries.find(cell);
    return (entry != survey.entries.end() ? "cell" + std::to_string(entry->second.number)
                                          : "clipped") +
           suffix;
  };
  const auto remark = [&](const std::string& name, std::string_view text) {
    dot += "  " + name + suffix + " [color=transparent, label=\"" + escaped(text) + "\"];\n";
  };

  remark("value", survey.title);
  if (!survey.cells.empty()) dot += "  value" + suffix + " -> " + node(value.cell()) + ";\n";
  if (!survey.note.empty()) remark("clipped", survey.note);
  for (const Cell* cell : survey.cells) {
    const auto& [number, box] = survey.entries.at(cell);
    dot += "  " + node(cell) + " [label=\"#" + std::to_string(number) + ", " +
           counted(cell->owners, "owner") + "|" + escaped(box.type) + "|<value>" +
           (box.inside != nullptr ? "value ●" : escaped(box.value)) + "|<next>next " +
           (cell->next != nullptr ? "●" : "/") + "\"];\n";
    if (box.inside != nullptr)
      dot += "  " + node(cell) + ":value -> " + node(box.inside) + " [style=dashed];\n";
    if (cell->next != nullptr) dot += "  " + node(cell) + ":next -> " + node(cell->next) + ";\n";
  }
  return dot;
}

std::string Graph::finish() const { return std::string(values_ == 0 ? opening : "") + "}\n"; }

}  // namespace sild
