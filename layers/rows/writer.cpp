#include "rows/writer.hpp"

#include <algorithm>

#include "library/core.hpp"
#include "numbers/amounts.hpp"
#include "numbers/number.hpp"

namespace sild {

static bool is_formula(std::string_view text) {
  if (text.empty() || std::string_view("=+-@").find(text[0]) == std::string_view::npos)
    return false;
  const auto is_letter = [](char c) {
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
           static_cast<unsigned char>(c) >= 0xC3;
  };
  return text[0] == '=' || (text.find_first_of("(|!") != std::string_view::npos &&
                            std::any_of(text.begin(), text.end(), is_letter));
}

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

void RowWriter::check_numeral(const std::string& text) {
  if (text.find('.') == std::string::npos || !warned_.is_due(Hazard::Decimal)) return;
  if (const std::optional<std::string> other = numeral_of_amount(text, ',')) {
    tell(Hazard::Decimal, text +
                              " is printed with a point, and --decimal , would read it back as " +
                              *other + R"(; (replace "." "," x) prints it with a comma)");
  }
}

void RowWriter::add_atom(Value atom) {
  if (is_number(atom)) {
    const std::size_t start = line_.size();
    write_number(line_, atom);
    if (decimal_mark == ',') check_numeral(line_.substr(start));
  } else if (is_text(atom)) {
    line_ += atom.text();
  } else {
    print(atom, [&](std::string_view piece) { line_ += piece; });
  }
}

// The field is the end of the line.
void RowWriter::quote_if_need_be(std::size_t start, std::string_view separator) {
  const std::string_view field = std::string_view(line_).substr(start);
  const auto is_special = [&](char c) {
    return c == '"' || c == '\n' || c == '\r' || c == separator[0];
  };
  if (std::none_of(field.begin(), field.end(), is_special)) return;
  if (field.find('\r') != std::string_view::npos)
    tell(Hazard::LineEnd,
         "a field holds a carriage return, which would be read back as a line feed");
  line_.replace(start, field.size(), in_csv_quotes(field));
}

std::size_t RowWriter::start_field(const Format& format) {
  if (width_++ > 0) line_ += format.between();
  return line_.size();
}

// Words between blanks are for people to read, unless a header has made a table of them.
void RowWriter::end_field(std::size_t start, bool is_string, const Format& format) {
  if (format.has_blanks() && header_width_ == 0) return;
  const std::string_view field = std::string_view(line_).substr(start);
  const std::string_view separator = format.between();
  is_blank_ = is_blank_ && trim(field).empty();
  if (format.is_csv) {
    if (is_string && is_formula(field)) {
      tell(Hazard::Formula,
           "a spreadsheet would run " + clip(field, 40) + ", so a ' is put in front of it");
      line_.insert(start, 1, '\'');
    }
    return quote_if_need_be(start, separator);
  }
  const auto may_cut = [&](char c) {
    return c == separator[0] || c == '\n' || c == '\r' || c == '\t';
  };
  if (std::none_of(field.begin(), field.end(), may_cut) && !(field.empty() && format.has_blanks()))
    return;
  const bool is_cut = format.has_blanks() ||
                      find_part(std::string(field).append(separator), separator) < field.size();
  if ((is_cut && !has_whole_rows) || field.find_first_of("\r\n") != std::string_view::npos) {
    tell(Hazard::Separator,
         "the field \"" + clip(field, 40) +
             "\" would not be read back as one field; --csv puts quotes where they are needed");
  }
}

void RowWriter::add_fields_of(Value value, const Format& format) {
  const auto add = [&](Value atom) {
    // Between other separators, an empty field keeps the rest in their columns.
    if (prints_nothing(atom) && format.has_blanks()) return;
    const std::size_t start = start_field(format);
    if (!prints_nothing(atom)) add_atom(atom);
    end_field(start, atom.type == Type::String, format);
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

// A reader of CSV guesses the separator from the first line that has one. If that line has several,
// it goes by which of them gives the rows an even width.
static std::string guesses_for(std::string_view row) {
  return separators_in(row.substr(0, row.find('\n')));
}

void RowWriter::warn_of_guess() {
  tell(Hazard::Guess,
       "the first line does not show the separator; to read this back, name it with -F");
}

void RowWriter::check_first_row(std::string_view row, const Format& format) {
  if (!format.is_csv || is_separator_named) return;
  const std::string guesses = guesses_for(row);
  const bool spans_lines = row.find('\n') != std::string_view::npos;
  if (!guesses.starts_with(format.between()) || (guesses.size() > 1 && spans_lines))
    warn_of_guess();
}

void RowWriter::check_separator(const Format& format) {
  const bool has_separator = width_ > 1 || !guesses_for(line_).empty();
  if (has_separator && tally_.rows_with == 0) {
    shows_false_separator_ = width_ == 1;
    if (width_ > 1 && is_whole_) check_first_row(line_, format);
    if (width_ > 1 && guesses_for(line_).size() > 1) even_width_ = width_;
  }
  if (even_width_ != 0 && width_ != even_width_) warn_of_guess();
  tally_.add(has_separator);
}

void RowWriter::finish() {
  if (!shows_false_separator_ || tally_.looks_like_one_column()) return;
  tell(Hazard::Guess,
       "this prints one column, whose fields hold what would be taken for a separator; to read "
       "this back, name the real one with -F");
}

template <typename AddFields>
void RowWriter::write_row(const Format& format, const AddFields& add_fields) {
  line_.clear();
  width_ = 0;
  is_blank_ = is_whole_ = true;
  add_fields();
  if (format.is_csv && !is_separator_named) check_separator(format);
  if (line_.empty() && is_whole_ && format.is_csv && width_ == 1) {
    line_ = R"("")";
  } else if (is_blank_ && !format.has_blanks()) {
    tell(Hazard::Blank,
         "this prints a row of empty fields, which would be passed over if it were read back");
  }
  // A short row is read back with empty fields at its end. But between blanks, any may be the one
  // lost.
  const bool fits = format.has_blanks() ? width_ == header_width_ : width_ <= header_width_;
  if (header_width_ != 0 && !fits && warned_.is_due(Hazard::Width)) {
    tell(Hazard::Width,
         "this prints a row of width " + std::to_string(width_) + " under a header of width " +
             std::to_string(header_width_) +
             "; each element of a list inside the row is a field, and join makes one of them");
  }
  ports.output(line_ += '\n');
}

void RowWriter::write(std::string_view line) { ports.output((line_ = line) += '\n'); }

void RowWriter::write(const Fields& fields, const Format& format) {
  write_row(format, [&] {
    for (const std::string& field : fields) {
      const std::size_t start = start_field(format);
      line_ += field;
      end_field(start, false, format);
    }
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
  if (value.type == Type::String && format.is_csv && is_formula(line_)) {
    tell(Hazard::BareFormula, "a spreadsheet would run " + clip(line_, 40) +
                                  "; in a row, as from (list x), it gets a ' in front");
  }
  ports.output(line_ += '\n');
}

}  // namespace sild
