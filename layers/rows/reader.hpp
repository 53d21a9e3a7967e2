// Text to rows, and rows to fields.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "input/input.hpp"

namespace sild {

struct Format {
  std::string separator;  // if it is empty: runs of blanks, or for CSV, one that is yet to be found
  bool is_csv = false;

  bool has_blanks() const { return !is_csv && separator.empty(); }
  // What stands between two fields, with the defaults filled in.
  std::string_view between() const {
    if (!separator.empty()) return separator;
    return is_csv ? "," : " ";
  }
};

using Fields = std::vector<std::string>;

// A copy of a row.
struct Glimpse {
  Fields fields;
  std::string text;
  std::string separator;
};

// Throws an error that is about the data, and not about the program.
[[noreturn]] void refuse_row(Excerpt where, std::string message, std::string hint);

// A row is cut no further than it is asked to be. Its views are good until the next row.
class RowReader {
 public:
  RowReader(Input& input, Format format);

  // Goes on to the next row, and says whether there is one. It waits for no more than that row.
  bool next();
  // Up to so many of the rows after this one that are not blank, without passing them. That holds
  // a pipe up, so it is only for when there is a doubt.
  std::vector<Glimpse> rows_ahead(std::size_t count, bool waits = true);

  // Until the separator is settled, each row shows its own, and can be cut again at another.
  bool is_settled() const { return is_settled_; }
  bool is_guessed() const { return is_guessed_; }
  void try_separator(std::string separator);
  void settle_separator() { is_settled_ = true; }
  // Where blanks would cut the fields, tabs do so if the header has them.
  void expect_header();
  // A separator that fitted the first rows as well as the one that was guessed; or 0.
  char rival = 0;
  // Whether the input began with Excel's sep= line.
  bool has_sep_line() const { return has_sep_line_; }

  std::string_view text() const { return text_; }
  // Counted from 0, and empty if the row is short.
  std::string_view field(std::size_t index) {
    if (index >= fields_.size() && !is_cut_) cut(index + 1);
    return index < fields_.size() ? fields_[index] : std::string_view();
  }
  bool reaches(std::size_t width) { return field(width - 1), fields_.size() >= width; }
  const std::vector<std::string_view>& fields();
  void drop_empty_fields();
  Glimpse glimpse() {
    return {{fields().begin(), fields().end()}, std::string(text_), format_.separator};
  }
  // Whether no field has anything in it.
  bool is_blank();
  // CSV tells a lone empty field from a blank line by its quotes.
  bool is_lone_empty_field() const { return format_.is_csv && text_ == R"("")"; }
  // Whether any field after the first `count` has something in it.
  bool has_more_than(std::size_t count);
  // Whether text follows a closing quote, so that nobody can tell where the field ends.
  bool has_loose_quote() const { return has_loose_quote_; }

  // Quick looks, for what few rows have.
  bool may_say_total();
  bool may_have_quotes() const { return may_have_quotes_; }
  bool may_have_odd_bytes() const { return may_have_odd_bytes_; }

  const Format& format() const { return format_; }
  std::size_t line() const { return line_; }
  Excerpt excerpt(std::size_t point = 0) const;
  [[noreturn]] void refuse(std::string message, std::string hint) const {
    refuse_row(excerpt(), std::move(message), std::move(hint));
  }

 private:
  std::vector<Glimpse> rows_from(std::size_t from, std::size_t count, const Format& format,
                                 bool waits);
  void choose_separator(std::size_t end);
  void refuse_if_packed();
  std::size_t find_line_end(std::size_t from);
  void cut_again();
  void start_row(std::size_t end);
  void cut(std::size_t count);
  void cut_at_blanks(std::size_t count);
  void cut_quoted(std::size_t end);
  std::size_t unquote(std::size_t quote, std::size_t& end);

  Input& input_;
  Format format_;
  bool is_guessed_;  // the separator
  bool is_settled_;
  bool has_sep_line_ = false;
  bool is_trial_ = false;  // a look at the rows ahead
  std::string_view text_;
  std::size_t line_;
  std::size_t lines_in_row_ = 0;
  std::size_t size_ = 0;  // of the row, with its line end: so much is to be skipped

  std::vector<std::string_view> fields_;
  std::size_t cut_at_ = 0;
  bool is_cut_ = false;
  bool has_loose_quote_ = false;
  std::string unquoted_;  // the fields of a row that has quotes
  std::vector<std::size_t> ends_;

  // Whether any of the text that has arrived needs a closer look.
  bool may_have_quotes_ = true;
  bool may_have_odd_bytes_ = true;
  std::optional<bool> may_have_totals_;  // not known until it is asked
};

}  // namespace sild
