#include "rows/writer.hpp"

#include <algorithm>

#include "library/core.hpp"
#include "numbers/number.hpp"
#include "rows/formulas.hpp"
#include "rows/separator.hpp"

namespace sild {

static bool prints_nothing(Value value) { return !is_true(value) || is_void(value); }

void RowWriter::tell(Hazard hazard, std::string_view message) {
  if (warn && warned_.take(hazard)) warn(message);
}

// ---- Fields

std::string in_csv_quotes(std::string_view field) {
  std::string quoted = "\"";
  for (const char c : field) quoted.append(c == '"' ? 2 : 1, c);
  return quoted + '"';
}

void RowWriter::add_atom(Value atom) {
  if (is_number(atom)) {
    write_number(line_, atom);
  } else if (is_text(atom)) {
    line_ += atom.text();
  } else {
    print(atom, [&](std::string_view piece) { line_ += piece; });
  }
}

// A reader of CSV drops the spaces around a field, and guesses the separator from the first row
// that has one.
bool RowWriter::needs_quotes(std::string_view field, const Format& format) {
  const std::string_view separator = format.between();
  const auto is_special = [&](char c) {
    return c == separator[0] || c == '\n' || c == '\r' || (c == '"' && format.is_csv);
  };
  const bool has_special = std::any_of(field.begin(), field.end(), is_special);
  if (has_special && field.find('\r') != std::string_view::npos)
    tell(Hazard::LineEnd,
         "a field holds a carriage return, which would be read back as a line feed");
  if (!format.is_csv) {
    if (!has_special) return false;
    const bool is_cut = find_part(std::string(field).append(separator), separator) < field.size();
    return (is_cut && !has_whole_rows) || field.find_first_of("\r\n") != std::string_view::npos;
  }
  const auto is_gap = [](char c) { return c == ' ' || c == '\t'; };
  if (has_special || (!field.empty() && (is_gap(field.front()) || is_gap(field.back()))))
    return true;
  return !has_shown_separator_ && separators_in(std::string(separator).append(field)).size() > 1;
}

std::size_t RowWriter::start_field(const Format& format) {
  if (width_++ > 0) {
    for (const char c : format.between()) line_ += c;
  }
  return line_.size();
}

// The field is the end of the line. Words between blanks are for people to read, and get no quotes.
void RowWriter::end_field(std::size_t start, const Format& format) {
  if (format.is_csv && needs_guard(std::string_view(line_).substr(start)))
    line_.insert(start, 1, '\'');
  const std::string_view field = std::string_view(line_).substr(start);
  if (!trim(field).empty()) filled_width_ = width_;
  if (!format.has_blanks()) {
    if (needs_quotes(field, format)) line_.replace(start, field.size(), in_csv_quotes(field));
  } else if (field.empty() ||
             (field.find_first_of(" \t\n") != std::string_view::npos && !has_whole_rows)) {
    tell(Hazard::Spaces, "between blanks, \"" + clip(field, 40) +
                             "\" would not be read back as one field; -O names another separator");
  }
}

void RowWriter::add_fields_of(Value value, const Format& format) {
  const auto add = [&](Value atom) {
    // Between other separators, an empty field keeps the rest in their columns.
    if (prints_nothing(atom) && format.has_blanks()) return;
    const std::size_t start = start_field(format);
    if (!prints_nothing(atom)) add_atom(atom);
    if (row_context.decimal_mark == ',' && is_number(atom) && !is_field(atom))
      std::replace(line_.begin() + static_cast<std::ptrdiff_t>(start), line_.end(), '.', ',');
    if (!format.has_blanks() || header_width_ != 0) end_field(start, format);
    if (line_.size() <= 65'536) return;
    ports.output(line_);  // shared cells can make it vast
    line_.clear();
    is_whole_ = false;
  };
  if (value.type != Type::List) return add(value);
  for (rests_.assign(1, value.cell()); !rests_.empty();) {
    const Value x = std::exchange(rests_.back(), rests_.back()->next)->value();
    if (rests_.back() == nullptr) rests_.pop_back();
    check_interrupt();  // shared cells can make a vast row that prints as nothing
    x.type == Type::List ? rests_.push_back(x.cell()) : add(x);
  }
}

// ---- Rows

void RowWriter::check_first_row(std::string_view row, const Format& format) {
  const std::string guesses = separators_in(row);
  if (format.is_csv && !guesses.starts_with(format.between()))
    tell(Hazard::Guess,
         "the first line does not show the separator; to read this back, name it with -F");
}

template <typename AddFields>
void RowWriter::write_row(const Format& format, const AddFields& add_fields) {
  if (std::exchange(owes_sep_line, false)) write("sep=" + format.separator);
  line_.clear();
  width_ = filled_width_ = 0;
  is_whole_ = true;
  add_fields();
  if (format.is_csv && width_ == 1 && is_whole_ && !line_.starts_with('"')) {
    if (line_.empty() || !separators_in(line_).empty()) line_ = in_csv_quotes(line_);
  }
  if (filled_width_ == 0 && !format.has_blanks() && line_ != R"("")")
    tell(Hazard::Blank,
         "this prints a row of empty fields, which would be passed over if it were read back");
  has_shown_separator_ = has_shown_separator_ || (width_ > 1 && filled_width_ > 0);
  if (header_width_ != 0 && filled_width_ > header_width_) {
    throw Error(Kind::Plain,
                "this would print a row of " + std::to_string(filled_width_) +
                    " fields under a header of " + std::to_string(header_width_),
                "each element of a list inside the row is a field, and join makes one of them");
  }
  if (width_ < header_width_ && format.has_blanks())
    tell(Hazard::Spaces,
         "between blanks, an empty field would be lost; -O names another separator");
  ports.output(line_ += '\n');
}

void RowWriter::write(std::string_view line) {
  line_.clear();
  ports.output(line_.append(line) += '\n');
}

void RowWriter::write(const Fields& fields, const Format& format) {
  write_row(format, [&] {
    for (const std::string& field : fields) {
      const std::size_t start = start_field(format);
      line_ += field;
      if (!format.has_blanks() || header_width_ != 0) end_field(start, format);
    }
  });
}

void RowWriter::write(Values row, const Format& format) {
  write_row(format, [&] {
    for (const Value value : row) add_fields_of(value, format);
  });
}

void RowWriter::write_header(const Fields& titles, const Format& format) {
  header_width_ = titles.size();
  write(titles, format);
}

void RowWriter::write(Value value, const Format& format) {
  check_interrupt();
  if (prints_nothing(value)) return;
  if (value.type == Type::List || (header_width_ != 0))
    return write_row(format, [&] { add_fields_of(value, format); });
  line_.clear();
  add_atom(value);
  if (format.is_csv && line_.starts_with('=')) {
    tell(Hazard::Formula, "a spreadsheet would run " + clip(line_, 40) +
                              "; in a row, as from (list x), it gets a ' in front");
  }
  ports.output(line_ += '\n');
}

}  // namespace sild
