// What a session does about (check x expected): it reports each that fails, and counts them all.
#include "reports/report.hpp"
#include "shell/session.hpp"

namespace sild {

static Style terminal_style() { return wants_colour() ? Style::Colour : Style::Plain; }

void Session::take_verdict(const Verdict& verdict) {
  const auto report_as = [&](Style style) -> std::string {
    if (verdict.holds) return "";
    return report_check(sources_.locate(verdict.place), verdict.got, verdict.expected, style);
  };
  ++(verdict.holds ? checks_held : checks_failed);
  if (!verdict.holds) {
    recorder_.flush();
    write_error(report_as(terminal_style()));
  }
  if (page_) {
    page_->add_check(verdict.place, report_as(Style::Page),
                     page_->tape.compared(verdict.got, verdict.expected));
  }
}

// A mistake inside a top-level check fails only that check, so that the others are still marked.
// A limit ends the run all the same, for a runaway would reach it again in each of them.
bool Session::fail_as_check(Value form, const Error& error, std::string_view program) {
  const bool is_check = is_marked(form.cell()->value(), "check") && is_library_name("check") &&
                        !is_defined_by_program("check");
  if (!is_check || error.kind == Kind::Limit) return false;
  ++checks_failed;
  recorder_.flush(/*is_late=*/true);
  write_error(report(error, sources_, program, terminal_style()));
  if (page_) page_->add_check(nowhere, report(error, sources_, program, Style::Page), "");
  return true;
}

void Session::count_checks() const {
  const std::uint64_t all = checks_held + checks_failed;
  write_error(std::to_string(checks_held) + " of " + std::to_string(all) +
              (all == 1 ? " check holds\n" : " checks hold\n"));
}

}  // namespace sild
