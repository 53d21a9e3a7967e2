// --trace: the recorder's steps, told line by line.
#pragma once

#include "views/recorder.hpp"

namespace sild {

// Gives a step's line.
std::string trace_step(const Step& step);

// --trace=calls: only the calls of the program's procedures, and what they give.
class CallTrace {
 public:
  // Gives a line, or nothing.
  std::string tell(const Step& step);

 private:
  std::size_t depth_ = 0;
};

// "#3 #7-#12", clipped if it is long.
std::string list_numbers(std::vector<CellNumber> numbers);

}  // namespace sild
