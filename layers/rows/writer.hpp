// Values to rows of text. A row is read back as it was written, or else there is a warning.
#pragma once

#include "rows/reader.hpp"

namespace sild {

// The field between quotes, with each of its own written twice.
std::string in_csv_quotes(std::string_view field);

class RowWriter {
 public:
  // A list is one row. An atom goes bare, unless there is a header. () and #void give no line.
  void write(Value value, const Format& format);
  void write(std::string_view line);
  // Fields that pass through, with no guard against formulas.
  void write(const Fields& fields, const Format& format);
  // Each later row should fit under it.
  void write_header(const Fields& titles, const Format& format);
  // Warns if a reader would guess another separator from this row.
  void check_first_row(std::string_view row, const Format& format);
  // Gives the warning that depends on all of the rows.
  void finish();

  std::function<void(std::string_view)> warn;
  bool is_separator_named = false;  // so that a reader need not guess it
  bool has_whole_rows = false;      // the expression uses $0, whose separators are meant

 private:
  enum class Hazard { Formula, BareFormula, Separator, LineEnd, Blank, Width, Decimal, Guess };

  template <typename AddFields>
  void write_row(const Format& format, const AddFields& add_fields);
  void add_atom(Value atom);
  void add_fields_of(Value value, const Format& format);
  std::size_t start_field(const Format& format);
  void end_field(std::size_t start, bool is_string, const Format& format);
  void quote_if_need_be(std::size_t start, std::string_view separator);
  void check_separator(const Format& format);
  void warn_of_guess();
  void check_numeral(const std::string& text);
  void tell(Hazard hazard, std::string_view message);

  Once<Hazard> warned_;
  std::size_t header_width_ = 0;
  SeparatorTally tally_;
  bool shows_false_separator_ = false;  // the first to be printed was inside a lone field
  std::size_t even_width_ = 0;  // that each row needs, if a reader is to choose the right one

  // Of the present row.
  std::string line_;
  std::size_t width_ = 0;
  bool is_blank_ = true;
  bool is_whole_ = true;  // no part of it has been written yet
  std::vector<const Cell*> rests_;
};

}  // namespace sild
