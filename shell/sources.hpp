// Remembers where each cell of the program was written.
#pragma once

#include <vector>

#include "cell.hpp"
#include "input.hpp"

namespace sild {

// A cell's mark is the number of its token. Tokens beyond `last_mark` go unmarked.
class Sources {
 public:
  // Reads a top-level form as `read` does, and keeps its text.
  Owned read_form(Heap& heap, Input& input);
  // For a form that defined nothing: none of its cells can outlive it.
  void forget_form();
  // A mark that names no place gives the start of the latest form.
  Excerpt locate(Mark place) const;

 private:
  struct Form {
    std::size_t first_token;
    Excerpt excerpt;
  };

  std::vector<std::uint32_t> offsets_;  // of each token, within its form
  std::vector<Form> forms_;
};

}  // namespace sild
