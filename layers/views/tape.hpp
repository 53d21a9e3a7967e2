// Records what the evaluator does in the program's own code, and each cell that it meets there.
// page/record.js gives the shape of the events, and makes them into steps.
#pragma once

#include <map>
#include <string>
#include <unordered_map>
#include <vector>

#include "runtime/limits.hpp"
#include "views/table_names.hpp"

namespace sild {

class Tape final : public View {
 public:
  // `locate` gives the JSON of a place; for `nowhere`, that of the latest top-level form.
  explicit Tape(std::function<std::string(Place)> locate) : locate_(std::move(locate)) {}

  void began(Cell* expression, Cell* scope) override;
  void bound(const Frame& frame, Value procedure, Cell* scope) override;
  void continued(const Frame& frame, Cell* tail) override;
  void gave(Value value) override;
  void defined(Value name, Value value) override;
  void made(const void* cell) override;
  void freed(const void* cell) override;

  // Around each top-level form.
  void read(Value form);
  void released(bool has_failed);
  void add_output(std::string_view text) { output_ += text; }
  // A check has come out. `compared` gives the fields for its two values.
  void checked(const std::string& fields);
  std::string compared(Value got, Value expected);

  // The fields of the record: the events, what was printed after them, and what was left out.
  std::string fields();

  bool is_on = false;
  std::function<void()> when_full = [] {};
  std::function<void(Place)> when_entered = [](Place) {};  // of each expression that a step shows

 private:
  enum class Role { Data, Scope };
  struct Known {
    std::uint64_t age = 0;  // 0 if it is older than the tape
    std::size_t number = 0;
    bool is_left_out = false;  // of a value that was too long, so it is not new when it is met
  };
  struct Met {
    const Cell* cell;
    std::uint32_t owners = 0;
  };
  struct Open {
    Cell* atom;  // null for a form
    Cell* scope;
    bool is_shown;
  };

  bool is_recording();
  void show_form();
  void meet(const Cell* first, Role role, std::size_t most);
  void leave_out(const Cell* first);
  std::string describe(const Cell* cell, Role role);
  std::string link(const Cell* cell) const;
  std::string value_json(Value value);
  std::string meet_value(Value value);
  std::string expression_fields(const Cell* expression, const Cell* scope);
  void add_event(std::string_view kind, const std::string& fields);
  void end_event();

  std::function<std::string(Place)> locate_;
  std::unordered_map<const void*, Known> known_;
  std::map<std::size_t, Met> met_;  // the live cells that have numbers
  std::uint64_t ages_ = 0;
  std::size_t numbers_ = 0;
  std::vector<Open> open_;
  std::size_t count_ = 0;
  bool is_clipped_ = false;
  TableNames tables_;

  std::string events_;
  // Of the event that is being made.
  std::string event_;
  std::string cells_;
  std::string freed_;
  std::string output_;
};

}  // namespace sild
