// --html: the record of a run, in a page that stands alone and steps through it.
#pragma once

#include "runtime/error.hpp"
#include "views/tape.hpp"

namespace sild {

class Page {
 public:
  // `position` tells where a place is in its source; for `nowhere`, the latest top-level form.
  explicit Page(std::function<Position(Place)> position);
  Page(const Page&) = delete;
  Page& operator=(const Page&) = delete;

  // Each place from `first` on is in this source. Gives the function that takes its text.
  Output add_source(const std::string& name, Place first);
  void add_warning(const std::string& line);
  void add_error(const std::string& report, const Error* error);

  std::string record();
  std::string html();

  Tape tape;
  std::string last_value;

 private:
  struct Source {
    std::string name;
    Place first;
    std::string text{};
  };

  std::string locate(Place place) const;

  std::function<Position(Place)> position_;
  std::vector<Source> sources_;
  std::string warnings_;
  std::string error_ = "null";
};

}  // namespace sild
