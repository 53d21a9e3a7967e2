// The habits that people bring from other Lisps, and Sild's way with each.
#pragma once

#include <string>
#include <vector>

#include "runtime/values.hpp"

namespace sild {

inline constexpr std::string_view flat_pairs =
    "cond takes flat pairs, (cond test1 x1 test2 x2 default), not (test body) clauses";
inline constexpr std::string_view inner_define =
    "define makes only global names; use let for a local one, and a named let, (let loop ((name "
    "x)...) body...), for a local "
    "procedure that calls itself";

// Sild's way of saying another Lisp's name, or nothing.
std::string habit(const std::string& word);
// Whether an operand of cond can only have been meant as Scheme's (test body).
bool is_clause(const Cell* operand);

struct Habit {
  std::string word;  // a name with no binding; or empty, if it is the shape of a form
  std::string way;
};

// Each that a program's text shows, once and in order, so that one round of editing mends them all.
std::vector<Habit> habits_in(std::string_view program);

}  // namespace sild
