#include "reports/report.hpp"

#include <algorithm>

#include "reports/hints.hpp"
#include "runtime/utf8.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

std::string_view rest_of_line(const Excerpt& excerpt) {
  const std::string_view rest = std::string_view(excerpt.text).substr(excerpt.point);
  return rest.substr(0, rest.find('\n'));
}

// What stands before the point on its line: the last 60 bytes, if there is much more.
std::string start_of_line(const Excerpt& excerpt) {
  std::string_view text = std::string_view(excerpt.text).substr(0, excerpt.point);
  const std::size_t newline = text.rfind('\n');
  const bool whole = newline != std::string_view::npos || excerpt.start.column == 1;
  if (newline != std::string_view::npos) text.remove_prefix(newline + 1);
  if (whole && text.size() <= 80) return printable(text);
  return "..." + printable(text.substr(
                     character_start(text, text.size() - std::min<std::size_t>(text.size(), 60))));
}

// The text of the call at the point, up to its ")" or the end of the line.
std::string call_text(const Excerpt& excerpt) {
  const std::string_view text = rest_of_line(excerpt);
  int open = 0;
  bool in_string = false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '"') in_string = !in_string;
    if (in_string && text[i] == '\\')
      ++i;
    else if (!in_string && text[i] == '(')
      ++open;
    else if (!in_string && text[i] == ')' && --open == 0)
      return clip(text.substr(0, i + 1), 60);
  }
  return clip(std::string(text) + " ...", 60);
}

std::string point_out(const Excerpt& at, std::string_view kind, std::string_view message,
                      Style style) {
  const auto red = [&](const std::string& text) {
    return style == Style::Colour ? "\033[1;31m" + text + "\033[0m" : text;
  };
  const std::string before = start_of_line(at);
  const std::string after = printable(clip(rest_of_line(at), 80));
  const std::string start = printable(at.where()) + ": " + red(std::string(kind) + ":") + " " +
                            printable(message, true) + "\n  " + before;
  if (style == Style::Page) return start + "\x01" + after + "\n";
  return start + after + "\n  " + repeat(" ", columns(before)) + red("^") + "\n";
}

}  // namespace

std::string report_check(const Excerpt& at, Value got, Value expected, Style style) {
  constexpr std::size_t longest = 2000;
  return point_out(at, "check failed",
                   "got " + brief(got, longest) + ", expected " + brief(expected, longest), style);
}

std::string report(const Error& error, const Sources& sources, std::string_view program,
                   Style style) {
  const Excerpt at = error.excerpt ? *error.excerpt : sources.locate(error.place);
  std::string text = point_out(at, name_of(error.kind), error.message, style);
  if (error.data) {
    const std::string row = printable(clip(rest_of_line(*error.data), 80));
    text += "  on " + printable(error.data->name) + ":" + std::to_string(error.data->start.line) +
            (row.empty() ? "" : ": " + row) + "\n";
  }
  for (const std::string& hint : hints(error, sources, program))
    text += "hint: " + printable(hint) + "\n";
  const auto add_call = [&](Place place) {
    if (place == nowhere) return;
    const Excerpt call = sources.locate(place);
    text += "  in " + printable(call_text(call)) + " at " + printable(call.where()) + "\n";
  };
  if (error.excerpt) add_call(error.place);
  for (const Place place : error.calls) add_call(place);
  return text;
}

}  // namespace sild
