// --cells and --dot: a value as the cells that it is made of.
#pragma once

#include "views/recorder.hpp"

namespace sild {

// What is written in a cell's box.
struct Box {
  explicit Box(Reached at);

  std::string type;  // of its value; or "procedure", or "binds" and a name
  std::string value;
  const Cell* inside = nullptr;  // the cell that its value points to, if that is worth drawing
};

// The cells that a picture shows. A shared cell is there once.
class Survey {
 public:
  Survey(Value value, std::size_t most, Recorder& numbers);

  struct Entry {
    CellNumber number;
    Box box;
  };

  std::string title;  // the value's text, or what to say of a value that has no cells
  std::vector<const Cell*> cells;
  std::unordered_map<const Cell*, Entry> entries;
  std::string note;  // about the cells that are left out, if any are
};

// Box-and-pointer drawings, for a terminal that is `width` columns wide.
std::string draw_cells(Value value, Recorder& numbers, std::size_t width);

// One Graphviz graph, of any number of values.
class Graph {
 public:
  std::string add(Value value, Recorder& numbers);
  std::string finish() const;

 private:
  std::size_t values_ = 0;
};

}  // namespace sild
