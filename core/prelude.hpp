// Reads the prelude's procedures as programs come to need them, so that start-up reads none.
#pragma once

#include <string_view>
#include <unordered_map>
#include <vector>

#include "eval.hpp"

namespace sild {

extern const std::string_view prelude_text;

inline bool is_private(std::string_view name) { return name.starts_with('_'); }

// The prelude's code has labels of its own, which no program can spell. So no definition in a
// program changes it, and a lookup pays nothing for that.
class Prelude final : public Library {
 public:
  // Defines the constants, and promises the name of each public procedure.
  explicit Prelude(Interpreter& in);
  // Keeps the promise for one name.
  void fetch(Value name) override;

 private:
  Value own(const std::string& name);
  void adopt(Cell* code);

  Interpreter& in_;
  std::unordered_map<std::string_view, std::string_view> definitions_;  // of procedures, by name
  std::unordered_map<std::string, Owned> own_labels_;
  std::vector<Owned> promised_;
};

// Keeps every promise now, so that the count of live cells does not change later.
void fetch_whole_prelude(Interpreter& in);

}  // namespace sild
