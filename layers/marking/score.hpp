// Counts the homework's checks as they come out.
#pragma once

#include <array>
#include <map>
#include <optional>

#include "library/core.hpp"
#include "marking/homework.hpp"

namespace sild {

// Plain data, so that a child process can keep it true as it goes, however it ends.
struct Score {
  std::size_t held = 0;
  std::size_t checks = 0;
  bool has_met_all = false;         // each form that tests has run to its end
  std::array<char, 160> problem{};  // the first, as a C string

  void note(const std::string& new_problem);
};

// A verdict comes with the place of its check, which tells whose check that is.
class Tally {
 public:
  Tally(const Homework& homework, Score& score) : homework_(homework), score_(score) {}

  // A form is about to run: the homework's of that number, or else one of the answer's own.
  void begin(Cell* form, std::optional<std::size_t> number);
  // Says whether the verdict counts.
  bool take(const Verdict& verdict);
  bool has_held(std::size_t number) const;
  void finish(bool has_met_all);

 private:
  struct Check {
    std::string operand;
    std::optional<std::size_t> form{};  // if it is a top-level one
    std::optional<bool> holds{};
  };

  bool is_in_homework(Place place) const;

  const Homework& homework_;
  Score& score_;
  std::vector<Check> checks_;
  std::set<std::size_t> held_forms_;
  std::map<Place, std::size_t> at_place_;
  std::map<Place, bool> starts_;  // of each form, and whether it is the homework's
  bool is_counting_ = false;
};

}  // namespace sild
