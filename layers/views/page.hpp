// --html: the record of a run, in a page that stands alone and steps through it.
#pragma once

#include "runtime/error.hpp"
#include "views/tape.hpp"

namespace sild {

class Page {
 public:
  // `position` tells where a place is in its source; for `nowhere`, the latest top-level form.
  // `form_around` gives the top-level form that holds it.
  Page(std::function<Position(Place)> position, std::function<const Excerpt&(Place)> form_around);
  Page(const Page&) = delete;
  Page& operator=(const Page&) = delete;

  // Each place from `first` on is in this source. Gives the function that takes its text.
  Output add_source(const std::string& name, Place first);
  // The same, for a file of -l. A page is made to be shared, so it gets only the forms of such a
  // file that the run has entered.
  void add_library(const std::string& name, Place first);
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
    bool is_library = false;
    std::string text{};
    std::map<Position, std::string> entered{};
  };

  std::size_t source_of(Place place) const;
  std::string locate(Place place) const { return spot(source_of(place), position_(place)); }
  static std::string spot(std::size_t source, Position at);
  void enter(Place place);

  std::function<Position(Place)> position_;
  std::function<const Excerpt&(Place)> form_around_;
  std::vector<Source> sources_;
  std::map<std::string, std::string> checks_;  // the first report for each spot
  std::size_t room_for_output_ = 100'000;
  std::string warnings_;
  std::string error_ = "null";
};

}  // namespace sild
