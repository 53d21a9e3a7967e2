#include "views/trace.hpp"

#include <algorithm>

#include "views/screen.hpp"

namespace sild {
namespace {

constexpr std::size_t deepest_indent = 16;
constexpr std::size_t most_runs = 6;

std::string line(std::size_t level, const std::string& text) {
  std::string indent = repeat("│ ", std::min(level, deepest_indent));
  if (level > deepest_indent) indent += "[depth " + std::to_string(level) + "] ";
  return indent + printable(text) + "\n";
}

std::string words(const Step& step) {
  const std::string with = step.subject + (step.detail.empty() ? "" : " with " + step.detail);
  switch (step.kind) {
    case Step::Read: return "read the form";
    case Step::Begin: return step.subject;
    case Step::Continue:
      return step.detail + (step.detail.empty() ? "" : ", so ") + "go on to " + step.subject;
    case Step::Call: return "call " + with;
    case Step::TailCall: return "tail call " + with;
    case Step::Expand: return "expand " + with;
    case Step::Bind: return "bind " + (step.detail.empty() ? "nothing" : step.detail);
    case Step::Give: return step.subject + (step.subject.empty() ? "=> " : " => ") + step.detail;
    case Step::Drop: return "drop a value";
    default: return "release " + step.subject;
  }
}

}  // namespace

// The numbers are sorted, so that those that were made together come out as one run.
std::string list_numbers(std::vector<CellNumber> numbers) {
  std::sort(numbers.begin(), numbers.end());
  std::string text;
  for (std::size_t at = 0, runs = 0; at < numbers.size(); ++at) {
    if (runs++ == most_runs) return text + " and " + std::to_string(numbers.size() - at) + " more";
    text += (at == 0 ? "#" : " #") + std::to_string(numbers[at]);
    std::size_t last = at;
    while (last + 1 < numbers.size() && numbers[last + 1] == numbers[last] + 1) ++last;
    if (last >= at + 3) text += "-#" + std::to_string(numbers[at = last]);
  }
  return text;
}

std::string trace_step(const Step& step) {
  std::string changes = step.made.empty() ? "" : "made " + list_numbers(step.made);
  if (!step.freed.empty())
    changes += (changes.empty() ? "freed " : ", freed ") + list_numbers(step.freed);
  const bool is_inside =
      step.kind >= Step::Continue && step.kind <= Step::Bind && !step.waiter.form.empty();
  return line(step.level + (is_inside ? 1 : 0),
              words(step) + (changes.empty() ? "" : "  [" + changes + "]"));
}

std::string CallTrace::tell(const Step& step) {
  if (step.kind == Step::Read) depth_ = 0;
  if (step.kind == Step::Call || step.kind == Step::Expand) return line(depth_++, step.waiter.call);
  if (step.kind == Step::TailCall) return line(depth_ - 1, step.waiter.call);
  if (step.kind == Step::Give && !step.waiter.call.empty())
    return line(--depth_, "=> " + step.detail);
  return {};
}

}  // namespace sild
