// One answer's run against a homework. docs/homework.md gives the rules.
#pragma once

#include "marking/score.hpp"

namespace sild {

// It is for a child process, whose clock has been started.
void try_answer(const Options& options, const Homework& homework, const Answer& answer,
                Score& score);

}  // namespace sild
