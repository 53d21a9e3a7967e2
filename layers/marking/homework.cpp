#include "marking/homework.hpp"

#include <algorithm>
#include <deque>
#include <map>

#include "input/reading.hpp"
#include "shell/session.hpp"

namespace sild {
namespace {

constexpr int most_bad_forms = 20;  // for each has the text read again

bool holds_check(const Outline& form, const Names& testers) {
  return form.checks > 0 || form.quotes_check || has_any(testers, form.used);
}

// The definitions that hold todo or, if none does, the procedures. What checks is never a stub.
Names stubs_of(const Homework& homework) {
  Names marked;
  Names procedures;
  for (const Outline& form : homework.forms) {
    if (form.name.empty() || homework.testers.contains(form.name)) continue;
    if (form.holds_todo) marked.insert(form.name);
    if (form.is_procedure) procedures.insert(form.name);
  }
  return marked.empty() ? procedures : marked;
}

// A mistake gets an empty outline, and reading goes on after it.
std::vector<Answer::Form> outlines_of(const std::string& text) {
  const Interpreter interpreter;
  set_limits({});
  std::optional<Input> input(std::in_place, "", text);
  find_start(*input);
  std::vector<Answer::Form> forms;
  for (int fresh_starts = 0; fresh_starts < most_bad_forms;) {
    try {
      const Owned form = read_program(*input, [](std::size_t) { return nowhere; });
      if (!is_true(form)) break;
      forms.push_back({Outline(form.cell())});
    } catch (const Error&) {
      Answer::Form& bad = forms.emplace_back();
      if (input->since(0) == ")") continue;
      bad.bad_line = input->excerpt(0).position().line;
      find_start(input.emplace("", text), bad.bad_line);
      ++fresh_starts;
    }
  }
  return forms;
}

// Equal forms are paired in their order. Only a check can have more than one copy.
void find_originals(std::vector<Answer::Form>& forms, const Homework& homework) {
  std::map<std::string_view, std::deque<std::size_t>> waiting;
  for (std::size_t i = 0; i < homework.forms.size(); ++i) {
    if (!homework.is_stub(homework.forms[i])) waiting[homework.forms[i].text].push_back(i);
  }
  for (Answer::Form& form : forms) {
    const auto found = waiting.find(form.text);
    if (found == waiting.end() || found->second.empty()) continue;
    form.original = found->second.front();
    if (!form.is_check || found->second.size() > 1) found->second.pop_front();
  }
}

// Scratch work starts below the last check, unless something that is wanted has yet to come.
std::size_t start_of_scratch(const std::vector<Answer::Form>& forms, const Homework& homework) {
  std::optional<std::size_t> start;
  Names missing = homework.wanted;
  for (std::size_t i = 0; i < forms.size(); ++i) {
    if (homework.tests(forms[i])) start = i + 1;
    for (const std::string& name : forms[i].defined) {
      if (missing.erase(name) > 0) start.reset();
    }
  }
  return start.value_or(forms.size());
}

}  // namespace

void find_start(Input& input, std::optional<std::size_t> bad_line) {
  if (!bad_line && input.starts_with("#!")) input.line();
  if (!bad_line) return;
  for (std::size_t line = 1; input.has() && (line <= *bad_line || !input.starts_with("(")); ++line)
    input.line();
}

std::string whole_text(const std::string& path, const std::string& encoding) {
  File file(path, encoding);
  std::string text;
  for (std::string more; !(more = file.read()).empty();) {
    if ((text += more).size() > Input::longest_text) give_up(2, path + " is over 256 MiB long");
  }
  return text;
}

bool Homework::tests(const Outline& form) const {
  return !form.is_procedure && holds_check(form, testers);
}

Homework read_homework(const Options& options) {
  Homework homework;
  homework.path = options.homework.value_or("");
  homework.text = whole_text(homework.path, options.program_encoding);
  if (options.input) homework.input = whole_text(*options.input, options.encoding);
  const Options plain;
  Session session(plain);
  session.leaves_out = [&](Cell* code) {
    const Outline& form = homework.forms.emplace_back(code);
    homework.checks += form.checks;
    homework.builds_checks = homework.builds_checks || form.quotes_check;
    homework.defined.insert(form.defined.begin(), form.defined.end());
    homework.wanted.insert(form.used.begin(), form.used.end());
    if (!form.name.empty() && holds_check(form, homework.testers))
      homework.testers.insert(form.name);
    return true;
  };
  Input input(homework.path, homework.text);
  if (!session.run(input, false)) give_up(2, "nothing is marked, for the homework has an error");
  if ((homework.checks == 0 && !homework.builds_checks) || homework.defined.contains("check")) {
    give_up(2, homework.path + " has no check to mark with",
            "The homework comes first, and holds forms such as (check (double 2) 4).");
  }
  homework.stubs = stubs_of(homework);
  std::erase_if(homework.wanted, [&](const std::string& name) {
    return homework.defined.contains(name) || is_library_name(name) || name.starts_with('#');
  });
  homework.wanted.insert(homework.stubs.begin(), homework.stubs.end());
  return homework;
}

Answer::Answer(std::string name, std::string bytes, const Homework& homework)
    : path(std::move(name)), text(std::move(bytes)), forms(outlines_of(text)) {
  find_originals(forms, homework);
  for (const Form& form : forms) defined.insert(form.defined.begin(), form.defined.end());
  scratch_from = start_of_scratch(forms, homework);
}

}  // namespace sild
