// Values to rows of text, which are read back as they were written.
#pragma once

#include "rows/reader.hpp"

namespace sild {

// The field between quotes, with each of its own written twice.
std::string in_csv_quotes(std::string_view field);

class RowWriter {
 public:
  // A list is one row. An atom goes bare, unless there is a header. () and #void give no line.
  void write(Value value, const Format& format);
  // As their list would be.
  void write(Values row, const Format& format);
  void write(std::string_view line);
  void write(const Fields& fields, const Format& format);
  // Each later row must fit under it.
  void write_header(const Fields& titles, const Format& format);
  // Warns if a reader would guess another separator from a row that is passed on as it is.
  void check_first_row(std::string_view row, const Format& format);

  std::function<void(std::string_view)> warn;
  bool has_whole_rows = false;  // the expression uses $0, whose separators are meant
  bool owes_sep_line = false;   // for a separator that no reader would guess

 private:
  enum class Hazard { Formula, Spaces, LineEnd, Blank, Guess };

  template <typename AddFields>
  void write_row(const Format& format, const AddFields& add_fields);
  void add_atom(Value atom);
  void add_fields_of(Value value, const Format& format);
  std::size_t start_field(const Format& format);
  void end_field(std::size_t start, const Format& format);
  bool needs_quotes(std::string_view field, const Format& format);
  void tell(Hazard hazard, std::string_view message);

  Once<Hazard> warned_;
  std::size_t header_width_ = 0;
  bool has_shown_separator_ = false;

  // Of the present row.
  std::string line_;
  std::size_t width_ = 0;
  std::size_t filled_width_ = 0;  // up to the last field with something in it
  bool is_whole_ = true;          // no part of it has been written yet
  std::vector<const Cell*> rests_;
};

}  // namespace sild
