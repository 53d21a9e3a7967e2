// The library tells one view of a run. This one passes all on to the trace's and the page's.
#pragma once

#include "views/recorder.hpp"
#include "views/tape.hpp"

namespace sild {

class AllViews final : public View {
 public:
  Recorder recorder;
  Tape* tape = nullptr;

  void began(Cell* expression, Cell* scope) override {
    tell([&](auto& view) { view.began(expression, scope); });
  }
  void bound(const Frame& frame, Value procedure, Cell* scope) override {
    tell([&](auto& view) { view.bound(frame, procedure, scope); });
  }
  void continued(const Frame& frame, Cell* tail) override {
    tell([&](auto& view) { view.continued(frame, tail); });
  }
  void gave(Value value) override {
    tell([&](auto& view) { view.gave(value); });
  }
  void defined(Value name, Value value) override {
    tell([&](auto& view) { view.defined(name, value); });
  }
  void made(const void* cell) override {
    tell([&](auto& view) { view.made(cell); });
  }
  void freed(const void* cell) override {
    tell([&](auto& view) { view.freed(cell); });
  }
  // Around each top-level form.
  void read(Value form) {
    tell([&](auto& view) { view.read(form); });
  }
  void released(bool has_failed) {
    tell([&](auto& view) { view.released(has_failed); });
  }

 private:
  template <typename News>
  void tell(const News& news) {
    news(recorder);
    if (tape != nullptr) news(*tape);
  }
};

}  // namespace sild
