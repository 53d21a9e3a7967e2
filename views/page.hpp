// --html: the recorder's steps, as a page that stands alone. page.js gives the shape of the record.
#pragma once

#include <map>

#include "library/error.hpp"
#include "views/recorder.hpp"

namespace sild {

class Page {
 public:
  explicit Page(const Recorder& recorder) : recorder_(recorder) {}

  // Each place from `first` on is in this source. Gives the function that takes its text.
  Output add_source(const std::string& name, Place first);
  // `at` is where the step's form is written, if it has a place.
  void add_step(const Step& step, Position at);
  void add_output(std::string_view text);
  void add_definition(Value name, Value value);
  void add_error(const std::string& report, Place origin, Position at);

  bool is_full() const { return steps_ > most_steps; }
  std::string html();

 private:
  static constexpr std::size_t most_steps = 3000;

  struct Source {
    std::string name;
    Place first;
    std::string text{};
  };
  struct Drawn {
    const Cell* cell;
    std::uint32_t owners = 0;
  };

  std::string place(Place origin, Position at) const;
  std::string heap_changes(const Step& step);

  const Recorder& recorder_;
  std::vector<Source> sources_;
  std::map<CellNumber, Drawn> drawn_;
  bool is_clipped_ = false;
  std::size_t steps_ = 0;
  std::size_t room_for_output_ = 100'000;
  std::string output_;  // since the last step
  // JSON, each item after a comma.
  std::string record_;
  std::string names_;
  std::string error_ = "null";
};

}  // namespace sild
