#include "shell/report.hpp"

#include <algorithm>

#include "printer.hpp"
#include "utf8.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

std::string where(const Excerpt& excerpt) {
  const Position at = excerpt.position();
  return printable(excerpt.name) + ":" + std::to_string(at.line) + ":" + std::to_string(at.column);
}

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

std::string lower_case(std::string text) {
  for (char& c : text) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  return text;
}

// Whether one letter that is added, dropped, changed or swapped with the next makes `a` into `b`.
bool one_slip_apart(std::string_view a, std::string_view b) {
  while (!a.empty() && b.starts_with(a.front())) {
    a.remove_prefix(1);
    b.remove_prefix(1);
  }
  while (!a.empty() && b.ends_with(a.back())) {
    a.remove_suffix(1);
    b.remove_suffix(1);
  }
  return (a.size() <= 1 && b.size() <= 1) ||
         (a.size() == 2 && b.size() == 2 && a[0] == b[1] && a[1] == b[0]);
}

}  // namespace

std::string nearest_name(const Heap& heap, const std::string& word) {
  const std::string wanted = lower_case(word);
  std::pair<int, std::string_view> best{2, ""};
  for (const auto& [name, label] : heap.labels()) {
    if (name == word || (!label->is_bound() && label->key == no_mark)) continue;
    const std::string known = lower_case(label->text);
    if (known == wanted) best = std::min(best, {0, name});
    if (wanted.size() >= 3 && one_slip_apart(wanted, known)) best = std::min(best, {1, name});
  }
  return std::string(best.second);
}

std::string report(const Error& error, const Sources& sources, const Heap& heap, bool colour) {
  const auto red = [&](const std::string& text) {
    return colour ? "\033[1;31m" + text + "\033[0m" : text;
  };
  const Excerpt at = error.excerpt ? *error.excerpt : sources.locate(error.place);
  std::string text = where(at) + ": " + red(std::string(name_of(error.kind)) + ":") + " " +
                     printable(error.message) + "\n";
  const std::string before = start_of_line(at);
  text += "  " + before + printable(clip(rest_of_line(at), 80)) + "\n";
  text += "  " + repeat(" ", columns(before)) + red("^") + "\n";

  const std::string near = error.suspect.empty() ? "" : nearest_name(heap, error.suspect);
  if (!near.empty()) text += "hint: did you mean " + clip(near, 60) + "?\n";
  if (!error.hint.empty()) text += "hint: " + printable(error.hint) + "\n";
  const auto add_call = [&](Mark place) {
    if (place == no_mark) return;
    const Excerpt call = sources.locate(place);
    text += "  in " + printable(call_text(call)) + " at " + where(call) + "\n";
  };
  if (error.excerpt) add_call(error.place);
  for (const Mark place : error.calls) add_call(place);
  return text;
}

}  // namespace sild
