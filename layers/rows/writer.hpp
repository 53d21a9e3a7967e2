// Values to rows of text.
#pragma once

#include "rows/reader.hpp"

namespace sild {

class RowWriter {
 public:
  // An atom goes bare, and a list as one row. () and #void give no line at all.
  void write(Value value, const Format& format);
  void write(std::string_view line);
  // Fields that pass through, with no guard against formulas.
  void write(const Fields& fields, const Format& format);

  // Takes the warning of a field that a spreadsheet would have run.
  std::function<void(std::string_view)> warn;

 private:
  void add_atom(Value atom);
  void add_field(Value atom, const Format& format, bool& is_first);
  void protect_field(std::size_t start, bool is_string, std::string_view separator);

  enum class Warning { Formula, BareFormula };
  Once<Warning> warned_;
  std::string line_;
  std::vector<const Cell*> rests_;
};

}  // namespace sild
