// What a session does about (check x expected): it reports each that fails, and counts them all.
#include "reports/report.hpp"
#include "shell/session.hpp"

namespace sild {

void Session::take_verdict(const Verdict& verdict) {
  ++(verdict.holds ? checks_held : checks_failed);
  std::string for_page;
  if (!verdict.holds) {
    recorder_.flush();
    const Excerpt at = sources_.locate(verdict.place);
    for_page = write_report(
        [&](Style style) { return report_check(at, verdict.got, verdict.expected, style); });
  }
  if (page_) {
    page_->add_check(verdict.place, for_page, page_->tape.compared(verdict.got, verdict.expected));
  }
}

// A mistake inside a top-level check fails only that check, so that the others are still marked.
// A limit ends the run all the same, for a runaway would reach it again in each of them.
// Only the first report looks through the whole program for hints; the others keep to their forms.
bool Session::fail_as_check(Value form, const Error& error,
                            const std::function<std::string()>& program) {
  const bool is_check = is_marked(form.cell()->value(), "check") && is_library_name("check") &&
                        !is_defined_by_program("check");
  if (!is_check || error.kind == Kind::Limit) return false;
  ++checks_failed;
  const bool is_first = !std::exchange(has_listed_habits_, true);
  const std::string for_page = write_report(error, is_first && program ? program() : "");
  if (page_) page_->add_check(nowhere, for_page, "");
  return true;
}

void Session::count_checks() const {
  const std::uint64_t all = checks_held + checks_failed;
  write_error(std::to_string(checks_held) + " of " + std::to_string(all) +
              (all == 1 ? " check holds\n" : " checks hold\n"));
}

}  // namespace sild
