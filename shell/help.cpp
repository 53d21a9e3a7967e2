#include "shell/help.hpp"

#include <algorithm>

#include "core/prelude.hpp"
#include "shell/report.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

constexpr std::string_view commands =
    R"(Type a form to see its value. Tab completes a name, and Ctrl-C stops a run.
  :help [name]  this text, or what a name stands for
  :trace        turn the trace of each step on or off
  :cells        turn box-and-pointer drawings on or off
  :stats        the cells allocated, freed and live
  :quit         leave, as Ctrl-D does
Bound names:
)";

std::string bound_names(const Heap& heap) {
  std::vector<std::string_view> names;
  for (const auto& [name, label] : heap.labels()) {
    if (label->global.exists()) names.push_back(name);
  }
  std::sort(names.begin(), names.end());
  std::string text;
  std::string line = " ";
  for (const std::string_view name : names) {
    if (columns(line) + columns(name) >= 78) text += std::exchange(line, " ") + "\n";
    line += " " + std::string(name);
  }
  return text + line + "\n";
}

// The paragraph of the prelude that defines a name, from its comment on.
std::string prelude_entry(const std::string& name) {
  for (const std::string& opening : {"\n; (" + name + " ", "\n; (" + name + ")"}) {
    const std::size_t start = prelude_text.find(opening);
    if (start == std::string_view::npos) continue;
    const std::string_view entry = prelude_text.substr(start + 1);
    return std::string(entry.substr(0, std::min(entry.find("\n\n"), entry.size() - 1))) + "\n";
  }
  return {};
}

}  // namespace

std::string help(const Heap& heap, const std::string& name) {
  if (name.empty()) return std::string(commands) + bound_names(heap);
  const auto label = heap.labels().find(name);
  const Value value = label != heap.labels().end() ? label->second->global : Value();
  if (!value.exists()) {
    const std::string near = nearest_name(heap, name);
    return printable(name) + " has no binding" +
           (near.empty() ? "\n" : "; did you mean " + near + "?\n");
  }
  if (value.type == Type::Builtin) return std::string(value.as.builtin->help) + "\n";
  const bool from_prelude =
      value.type == Type::Procedure && code_of(value.cell())->mark == prelude_mark;
  const std::string entry = from_prelude ? prelude_entry(name) : "";
  return entry.empty() ? name + " is " + printable(brief(value, 400)) + "\n" : entry;
}

}  // namespace sild
