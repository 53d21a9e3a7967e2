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

std::string spot(std::size_t source, Position at) {
  return "[" + std::to_string(source) + "," + std::to_string(at.line) + "," +
         std::to_string(at.column) + "]";
}

}  // namespace

Page::Page(std::function<Position(Place)> position)
    : tape([this](Place place) { return locate(place); }), position_(std::move(position)) {}

Output Page::add_source(const std::string& name, Place first) {
  sources_.push_back({name, first});
  return [this, index = sources_.size() - 1](std::string_view text) {
    std::string& kept = sources_[index].text;
    if (kept.size() < longest_source) kept += text;
  };
}

std::string Page::locate(Place place) const {
  const auto is_before = [&](const Source& source) {
    return !is_in_program(place) || source.first <= place;
  };
  const auto count =
      static_cast<std::size_t>(std::count_if(sources_.begin(), sources_.end(), is_before));
  return spot(count - 1, position_(place));
}

void Page::add_warning(const std::string& line) { warnings_ += line; }

void Page::add_error(const std::string& report, const Error* error) {
  std::string at = "null";
  if (error != nullptr && !sources_.empty()) {
    const bool is_in_source = error->excerpt && error->excerpt->name == sources_.back().name;
    if (is_in_source) at = spot(sources_.size() - 1, error->excerpt->position());
    if (!is_in_source && (!error->excerpt || is_in_program(error->place)))
      at = locate(error->place);
  }
  error_ = json::object(field("report", json::quoted(report)) + field("at", at));
}

std::string Page::record() {
  std::string sources;
  for (const Source& source : sources_) {
    sources += "," + json::object(field("name", json::quoted(source.name)) +
                                  field("text", json::quoted(source.text)));
  }
  return json::object(field("sources", json::array(sources)) + tape.fields() +
                      field("lastValue", json::quoted(last_value)) +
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
