#include "views/page.hpp"

#include <algorithm>

#include "views/pictures.hpp"
#include "views/screen.hpp"
#include "views/trace.hpp"

namespace sild {
namespace {

constexpr std::size_t most_cells = 100;
constexpr std::size_t longest_source = 500'000;

// The Makefile wraps each file in a raw string literal.
constexpr std::string_view frame =
#include "views/page.html.inc"
    ;
constexpr std::string_view style =
#include "views/page.css.inc"
    ;
constexpr std::string_view script =
#include "views/page.js.inc"
    ;

// With no < in it, no text can end the script element that holds the record.
std::string quoted(std::string_view text) {
  std::string json = "\"";
  for (const char c : printable(text, true)) {
    if (c == '"' || c == '\\') json += '\\';
    json += c == '\n' ? "\\n" : c == '<' ? "\\u003c" : std::string{c};
  }
  return json + '"';
}

std::string array(const std::string& items) {
  return "[" + items.substr(items.empty() ? 0 : 1) + "]";
}

std::string object(std::initializer_list<std::pair<std::string_view, std::string>> fields) {
  std::string json;
  for (const auto& [name, value] : fields) json += "," + quoted(name) + ":" + value;
  return "{" + json.substr(1) + "}";
}

using std::to_string;

}  // namespace

Output Page::add_source(const std::string& name, Place first) {
  sources_.push_back({name, first});
  return [this, index = sources_.size() - 1](std::string_view text) {
    std::string& kept = sources_[index].text;
    if (kept.size() < longest_source) kept += text;
  };
}

std::string Page::place(Place origin, Position at) const {
  if (!is_in_program(origin)) return "null";
  const auto sources = std::count_if(sources_.begin(), sources_.end(),
                                     [&](const Source& s) { return s.first <= origin; });
  return object({{"source", to_string(sources - 1)},
                 {"line", to_string(at.line)},
                 {"column", to_string(at.column)}});
}

void Page::add_step(const Step& step, Position at) {
  constexpr std::array kinds = {"read",   "begin", "continue", "call", "tail call",
                                "expand", "bind",  "give",     "drop", "release"};
  if (++steps_ > most_steps) return;
  const Waiter& waiter = step.waiter;
  record_ += ",\n" + object({{"kind", quoted(kinds.at(step.kind))},
                             {"subject", quoted(step.subject)},
                             {"detail", quoted(step.detail)},
                             {"level", to_string(step.level)},
                             {"value", to_string(step.value)},
                             {"waiter", object({{"form", quoted(waiter.form)},
                                                {"call", quoted(waiter.call)},
                                                {"bindings", quoted(waiter.bindings)},
                                                {"scope", to_string(waiter.scope)},
                                                {"at", place(waiter.place, at)}})},
                             {"made", quoted(list_numbers(step.made))},
                             {"freed", quoted(list_numbers(step.freed))},
                             {"heap", heap_changes(step)},
                             {"names", array(std::exchange(names_, {}))},
                             {"output", quoted(std::exchange(output_, {}))}});
}

std::string Page::heap_changes(const Step& step) {
  std::string gone;
  std::string cells;
  std::string owners;
  for (const CellNumber number : step.freed) {
    if (drawn_.erase(number) != 0) gone += "," + to_string(number);
  }
  for (const Reached at : step.shown) {
    const CellNumber number = recorder_.number(at.cell);
    if (drawn_.size() == most_cells) is_clipped_ = true;
    if (number == 0 || drawn_.size() == most_cells) continue;
    drawn_.emplace(number, Drawn{at.cell});
    const Box box(at);
    const auto link = [&](const Cell* to) {
      return to != nullptr ? to_string(recorder_.number(to)) : "null";
    };
    const bool is_new = std::binary_search(step.made.begin(), step.made.end(), number);
    cells += "," + object({{"number", to_string(number)},
                           {"type", quoted(box.type)},
                           {"value", quoted(box.value)},
                           {"inside", link(box.inside)},
                           {"next", link(at.cell->next)},
                           {"isNew", is_new ? "true" : "false"}});
  }
  for (auto& [number, drawn] : drawn_) {
    if (recorder_.number(drawn.cell) != number || (step.is_late && drawn.owners != 0)) continue;
    if (std::exchange(drawn.owners, drawn.cell->owners) == drawn.cell->owners) continue;
    owners += ",[" + to_string(number) + "," + to_string(drawn.owners) + "]";
  }
  return object({{"cells", array(cells)},
                 {"gone", array(gone)},
                 {"owners", array(owners)},
                 {"isClipped", is_clipped_ ? "true" : "false"}});
}

void Page::add_output(std::string_view text) {
  if (room_for_output_ == 0) return;
  output_ += text.substr(0, room_for_output_);
  room_for_output_ -= std::min(text.size(), room_for_output_);
  if (room_for_output_ == 0) output_ += "\n(the rest of the output is left out)\n";
}

void Page::add_definition(Value name, Value value) {
  if (is_full()) return;
  const CellNumber number = value.is_cell() ? recorder_.number(value.cell()) : 0;
  names_ += "," + object({{"name", quoted(brief(name))},
                          {"value", quoted(brief(value))},
                          {"cell", to_string(number)}});
}

void Page::add_error(const std::string& report, Place origin, Position at) {
  error_ = object({{"report", quoted(report)}, {"at", place(origin, at)}});
}

std::string Page::html() {
  std::string sources;
  for (const Source& source : sources_) {
    sources += "," + object({{"name", quoted(source.name)}, {"text", quoted(source.text)}});
  }
  const std::string run = object({{"sources", array(sources)},
                                  {"steps", array(record_)},
                                  {"isCut", is_full() ? "true" : "false"},
                                  {"output", quoted(output_)},
                                  {"error", error_}});
  // From the last to the first, so that nothing that was put in is searched.
  std::string page(frame);
  using Gap = std::pair<std::string_view, std::string_view>;
  for (const auto& [slot, text] :
       {Gap{"/*script*/", script}, Gap{"/*run*/", run}, Gap{"/*style*/", style}}) {
    page.replace(page.find(slot), slot.size(), text);
  }
  return page;
}

}  // namespace sild
