// Turns what the evaluator does into steps that a learner can follow, for the trace.
#pragma once

#include <string>
#include <unordered_map>
#include <vector>

#include "runtime/limits.hpp"

namespace sild {

using CellNumber = std::uint64_t;

// A cell, and whether it is part of a scope, which only the way that it was reached can tell.
struct Reached {
  const Cell* cell;
  bool in_scope = false;
};

// A form that waits for its value.
struct Waiter {
  std::string form;
  std::string call{};  // the call that it is running, with the values of its operands
};

struct Step {
  enum Kind { Read, Begin, Continue, Call, TailCall, Expand, Bind, Give, Drop, Release };

  Kind kind;
  std::string subject{};  // a form, or the name of what is called
  std::string detail{};   // a value, some bindings, or a reason
  Waiter waiter{};        // the form that the step belongs to
  std::size_t level = 0;  // how many others wait for that one
  std::vector<CellNumber> made{};
  std::vector<CellNumber> freed{};
};

// A cell gets its number when a step first meets it. So the library's own cells, and the lists that
// carry a builtin's operands, come and go without one.
class Recorder final : public View {
 public:
  void began(Cell* expression, Cell* scope) override;
  void bound(const Frame& frame, Value closure, Cell* scope) override;
  void continued(const Frame& frame, Cell* tail) override;
  void gave(Value value) override;
  void defined(Value name, Value value) override;
  void made(const void* cell) override;
  void freed(const void* cell) override;

  // Around each top-level form.
  void read(Value form);
  void released(bool has_failed);
  // Passes on the step that was held back, so that other output can follow it.
  void flush(bool is_late = false);

  // A cell's number, or 0. A drawing can `give` one to any cell.
  CellNumber number(const Cell* cell) const;
  CellNumber give_number(const Cell* cell);

  std::function<void(const Step&)> take_step;
  bool is_on = false;  // it may be turned off at any time, but on only between forms

 private:
  struct Known {
    std::uint64_t age = 0;
    CellNumber number = 0;
    bool is_met = false;
    bool is_shown = false;  // it was met as data, and not only as code
  };
  struct Chain {
    Reached at;
    bool is_code;
  };
  struct Open {
    Waiter waiter;
    std::size_t level;
    bool is_shown;
    bool is_macro = false;
    std::string_view op{};  // the builtin that its present form calls
  };

  std::size_t next_level() const;
  void meet(Reached first, bool is_code);
  void follow(Chain chain, std::vector<Chain>& chains, std::vector<Known*>& fresh);
  void close(Value value);
  void hold(Step::Kind kind, std::string subject, std::string detail = {});

  std::unordered_map<const void*, Known> cells_;
  std::uint64_t ages_ = 0;
  CellNumber numbers_ = 0;
  std::vector<Open> open_;
  Step next_{};  // gathers the changes to cells, and may be held back
  bool is_held_ = false;
  bool is_at_atom_ = false;
};

bool is_library_code(const Cell* closure);

}  // namespace sild
