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
  void add_output(std::string_view text);
  void add_warning(const std::string& line);
  void add_error(const std::string& report, const Error* error);
  // Counts one run of the check at a place. The report is empty if it holds. `fields` are for its
  // event on the tape.
  void add_check(Place place, const std::string& report, const std::string& fields);

  std::string record();
  std::string html();

  Tape tape;
  std::string last_value;
  bool has_ended = false;  // at the end of its text, and not by an error or exit
  // For a run that may be stopped from outside: is told at once, as JSON, of each piece of output,
  // each warning, and each change to a check.
  Output tell;

 private:
  struct Source {
    std::string name;
    Place first;
    std::string text{};
  };

  std::string locate(Place place) const;

  std::function<Position(Place)> position_;
  std::vector<Source> sources_;
  std::map<std::string, std::string> checks_;  // the first report for each spot
  std::size_t room_for_output_ = 100'000;
  std::string warnings_;
  std::string error_ = "null";
};

}  // namespace sild
