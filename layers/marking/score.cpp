#include "marking/score.hpp"

#include "views/screen.hpp"

namespace sild {

void Score::note(const std::string& new_problem) {
  if (problem[0] == 0)
    clip(printable(new_problem), problem.size() - 10).copy(problem.data(), problem.size() - 1);
}

void Tally::begin(Cell* form, std::optional<std::size_t> number) {
  is_counting_ = number.has_value();
  if (form->type != Type::List) return;
  // The places of forms that have been freed may be given out again.
  const Cell* first = form->value().cell();
  starts_.erase(starts_.lower_bound(first->place), starts_.end());
  at_place_.erase(at_place_.lower_bound(first->place), at_place_.end());
  starts_[first->place] = is_counting_;
  if (!is_counting_) return;
  for (const Cell* check : checks_in(form)) {
    at_place_[check->place] = checks_.size();
    checks_.push_back({check->next != nullptr ? brief(check->next->value()) : "",
                       check == first ? number : std::nullopt});
  }
}

bool Tally::is_in_homework(Place place) const {
  const auto after = starts_.upper_bound(place);
  return after != starts_.begin() && std::prev(after)->second;
}

bool Tally::take(const Verdict& verdict) {
  if (!is_counting_) return false;
  if (!at_place_.contains(verdict.place)) {
    if (!homework_.builds_checks || !is_in_homework(verdict.place)) return false;
    at_place_[verdict.place] = checks_.size();
    checks_.push_back({"a check"});
    ++score_.checks;
  }
  Check& check = checks_[at_place_[verdict.place]];
  if (check.holds == false) return false;
  check.holds = verdict.holds;
  if (!verdict.holds) {
    score_.note(check.operand + " gave " + brief(verdict.got) + " and not " +
                brief(verdict.expected));
  }
  if (verdict.holds && check.form && held_forms_.insert(*check.form).second) ++score_.held;
  return true;
}

bool Tally::has_held(std::size_t number) const { return held_forms_.contains(number); }

// A check inside another form may be run many times, so it has not held until the very end.
void Tally::finish(bool has_met_all) {
  score_.has_met_all = has_met_all;
  for (const Check& check : checks_) {
    if (has_met_all && !check.form && check.holds == true) ++score_.held;
  }
  if (score_.held < score_.checks) score_.note("a check was never reached");
  is_counting_ = false;
}

}  // namespace sild
