// --trace: the evaluator's steps, told line by line.
#pragma once

#include <string>
#include <vector>

#include "observer.hpp"
#include "printer.hpp"

namespace sild {

class Tracer final : public Observer {
 public:
  Tracer(const Heap& heap, Output output)
      : heap_(heap), output_(std::move(output)), told_(heap.counts()) {}

  void entered(const Cell& expression, std::size_t depth) override;
  void calling(Value closure, const Cell& form, std::size_t depth) override;
  void bound(const Cell& name, Value value) override;
  void changed_scope() override;
  void tested(const Cell& test, bool passed) override;
  void skipped(const Cell* first, const Cell* end) override;
  void gave(Value value, std::size_t depth) override;
  void returned(Value value, std::size_t depth) override;

  // If cells were allocated or freed since the last line, writes a line that says why.
  void account(const std::string& reason);
  // Writes the line that was held back, so that other output can follow it.
  void flush();
  // Forgets the forms that an error left open.
  void abandon();

 private:
  // A form that has been shown, and has no value yet.
  struct Open {
    std::size_t depth;
    std::string callee;  // the procedure whose body it is running, if any
  };

  void open(std::string heading, std::size_t depth);
  void close(Value value);
  void line(const std::string& text);
  void write(std::size_t level, const std::string& text) const;
  std::string cell_changes();
  bool has_allocated() const { return heap_.counts().allocated != told_.allocated; }
  bool is_open(std::size_t from_top, std::size_t depth) const;

  const Heap& heap_;
  Output output_;
  Counts told_;
  std::vector<Open> open_;
  std::string held_;          // the newest form, in case its value fits on the same line
  std::string prelude_name_;  // a name that is about to be fetched
  bool in_prelude_ = false;
};

}  // namespace sild
