#include "views/page.hpp"

#include <algorithm>

#include "views/json.hpp"

namespace sild {
namespace {

using json::field;

constexpr std::size_t longest_source = 500'000;

// The Makefile wraps each of these in a raw string literal. The scripts are page/*.js.
constexpr std::string_view frame =
#include "layers/views/page/page.html.inc"
    ;
constexpr std::string_view style =
#include "layers/views/page/page.css.inc"
    ;
constexpr std::array scripts = {
#include "layers/views/page/page.js.inc"
};

// Some forms, with blanks in place of the rest, so that each keeps its line and column.
std::string with_gaps(const std::map<Position, std::string>& forms) {
  std::string text;
  Position end;
  for (const auto& [start, form] : forms) {
    if (start.line > end.line) end.column = 1;
    text.append(start.line - end.line, '\n').append(start.column - end.column, ' ').append(form);
    end = start.after(form);
  }
  return text;
}

std::string check_json(const std::string& spot, const std::string& report) {
  return json::object(field("at", spot) + field("report", json::quoted(report)));
}

}  // namespace

Page::Page(std::function<Position(Place)> position,
           std::function<const Excerpt&(Place)> form_around)
    : tape([this](Place place) { return locate(place); }),
      position_(std::move(position)),
      form_around_(std::move(form_around)) {
  tape.when_entered = [this](Place place) { enter(place); };
}

void Page::add_library(const std::string& name, Place first) {
  sources_.push_back({name, first, true});
}

Output Page::add_source(const std::string& name, Place first) {
  sources_.push_back({name, first});
  return [this, index = sources_.size() - 1](std::string_view text) {
    std::string& kept = sources_[index].text;
    if (kept.size() < longest_source) kept += text;
  };
}

std::size_t Page::source_of(Place place) const {
  const auto is_before = [&](const Source& source) {
    return !is_in_program(place) || source.first <= place;
  };
  return static_cast<std::size_t>(std::count_if(sources_.begin(), sources_.end(), is_before)) - 1;
}

std::string Page::spot(std::size_t source, Position at) {
  return "[" + std::to_string(source) + "," + std::to_string(at.line) + "," +
         std::to_string(at.column) + "]";
}

void Page::enter(Place place) {
  if (!is_in_program(place) || !sources_[source_of(place)].is_library) return;
  const Excerpt& form = form_around_(place);
  sources_[source_of(place)].entered.try_emplace(form.start, form.text, 0, longest_source);
}

void Page::add_output(std::string_view text) {
  if (room_for_output_ == 0) return;
  std::string kept(text.substr(0, room_for_output_));
  room_for_output_ -= kept.size();
  if (room_for_output_ == 0) kept += "\n(the rest of the output is left out)\n";
  tape.add_output(kept);
  if (tell) tell(json::object(field("output", json::quoted(kept))));
}

void Page::add_warning(const std::string& line) {
  warnings_ += line;
  if (tell) tell(json::object(field("warning", json::quoted(line))));
}

void Page::add_check(Place place, const std::string& report, const std::string& fields) {
  enter(place);
  const std::string at = locate(place);
  tape.checked(field("at", at) + field("holds", json::boolean(report.empty())) + fields);
  const auto [check, is_new] = checks_.try_emplace(at);
  if (!is_new && (report.empty() || !check->second.empty())) return;
  check->second = report;
  if (tell) tell(json::object(field("check", check_json(at, report))));
}

void Page::add_error(const std::string& report, const Error* error) {
  std::string at = "null";
  if (error != nullptr && !sources_.empty()) {
    enter(error->place);
    const bool is_in_source = error->excerpt && error->excerpt->name == sources_.back().name;
    if (is_in_source) at = spot(sources_.size() - 1, error->excerpt->position());
    if (!is_in_source && (!error->excerpt || is_in_program(error->place)))
      at = locate(error->place);
  }
  const bool is_limit = error != nullptr && error->kind == Kind::Limit;
  error_ = json::object(field("report", json::quoted(report)) + field("at", at) +
                        field("isLimit", json::boolean(is_limit)));
}

std::string Page::record() {
  std::string sources;
  for (const Source& source : sources_) {
    const std::string text = source.is_library ? with_gaps(source.entered) : source.text;
    sources += "," + json::object(field("name", json::quoted(source.name)) +
                                  field("text", json::quoted(text)) +
                                  (source.is_library ? field("hasGaps", "true") : ""));
  }
  std::string checks;
  for (const auto& [at, report] : checks_) checks += "," + check_json(at, report);
  return json::object(field("sources", json::array(sources)) + tape.fields() +
                      field("checks", json::array(checks)) +
                      field("lastValue", json::quoted(last_value)) +
                      field("hasEnded", json::boolean(has_ended)) +
                      field("warnings", json::quoted(warnings_)) + field("error", error_));
}

std::string Page::html() {
  const std::string run = record();
  std::string script;
  for (const char* file : scripts) script += file;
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
