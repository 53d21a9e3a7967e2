#include "rows/slips.hpp"

#include <algorithm>

#include "input/foreign.hpp"
#include "rows/separator.hpp"
#include "runtime/letters.hpp"
#include "runtime/text.hpp"

namespace sild {
namespace {

constexpr std::size_t npos = std::string_view::npos;

std::string shown(char c) { return c == '\t' ? "'\\t'" : std::string{'\'', c, '\''}; }

bool has(std::string_view text, std::string_view part) { return text.find(part) != npos; }

// Whether a slip at this field would change what any of the columns holds.
bool reach(const std::vector<Column>& columns, std::size_t index) {
  return std::any_of(columns.begin(), columns.end(), [&](const Column& column) {
    const bool has_index = column.kind == Column::Numbered || column.kind == Column::Named;
    return has_index ? column.index >= index : column.needs_cuts();
  });
}

bool is_quoted(std::string_view field) {
  return field.size() > 1 && field.starts_with('"') && field.ends_with('"');
}

// The first field that opens a quotation and leaves it to another to close; or npos. A field that
// only starts with a quotation is no sign of CSV, unless the separator is one.
std::size_t find_cut_quote(RowReader& row, bool has_csv_separator) {
  std::size_t opened = npos;
  for (std::size_t i = 0; i < row.fields().size(); ++i) {
    const std::string_view text = trim(row.field(i));
    if (std::count(text.begin(), text.end(), '"') % 2 == 0) continue;
    if (opened != npos && text.ends_with('"')) return opened;
    if (opened == npos && text.starts_with('"')) opened = i;
  }
  return has_csv_separator ? opened : npos;
}

// Where a word stands on a terminal.
struct Span {
  std::size_t from;
  std::size_t to;
};

std::vector<Span> words_in(std::string_view text, std::size_t most) {
  std::vector<Span> spans;
  for (std::size_t at = 0; !text.empty() && spans.size() < most;) {
    const std::size_t size = std::min(text.find_first_of(" \t"), text.size());
    if (size > 0) spans.push_back({at, at + columns(text.substr(0, size))});
    at = size > 0 ? spans.back().to : text[0] == '\t' ? at / 8 * 8 + 8 : at + 1;
    text.remove_prefix(std::max<std::size_t>(size, 1));
  }
  return spans;
}

}  // namespace

Needs::Needs(const Cell* code, const std::vector<Column>& columns) : texts(texts_in(code)) {
  for (const Column& column : columns) {
    cuts = cuts || column.needs_cuts();
    counts = counts || column.kind == Column::Count;
    has_names = has_names || column.kind == Column::Named;
  }
}

void Slips::mend_guess(RowReader& row) const {
  const std::size_t width = header_.titles.size();
  if (row.format().has_blanks() || !row.has_more_than(width)) return;
  if (!row.format().is_csv) {  // a run of tabs may line the columns up
    const auto empty = std::count(row.fields().begin(), row.fields().end(), std::string_view());
    if (row.fields().size() == width + static_cast<std::size_t>(empty)) row.drop_empty_fields();
  } else if (width == 1 && Amount::parse(row.text())) {
    row.try_separator(";");
  }
}

void Slips::check_cuts(RowReader& row, const std::vector<Column>& columns, const Needs& needs) {
  const Format& format = row.format();
  const std::size_t width = header_.titles.size();
  if (format.has_blanks()) {
    if (row.fields().size() != width) check_alignment(row, columns);
    return;
  }
  if (row.is_guessed()) check_guess(row);
  if (row.has_loose_quote()) {
    row.refuse("text follows a closing quote, so the field has no certain end",
               "in CSV, a quote inside a field is written twice; where quotes are only text, use "
               "-F without --csv");
  }
  if (!format.is_csv && row.may_have_quotes() && has(row.text(), "\""))
    check_quotes(row, columns, needs.texts);
  if (!format.is_csv && format.separator == " " && has(row.text(), "  ")) {
    const auto empty = std::find(row.fields().begin(), row.fields().end(), std::string_view());
    if (reach(columns, static_cast<std::size_t>(empty - row.fields().begin()))) {
      row.refuse("this row has a run of spaces, and -F ' ' cuts at each of them",
                 "to take a run for one gap, leave -F out; to have the empty fields, add --csv");
    }
  }
  if (width == 0 || needs.counts || !row.has_more_than(width)) return;
  row.refuse("this row has more fields than the header, so its columns may have slipped",
             std::string(
                 width == 1 ? "if the file is one column, name a separator that it lacks, with -F\n"
                            : "") +
                 "a field that holds the separator needs quotes, and --csv; -w '(<= NF " +
                 std::to_string(width) + ")', before any other -w, leaves such rows out");
}

void Slips::check_guess(RowReader& row) const {
  const char separator = row.format().between()[0];
  if (row.rival != 0) {
    row.refuse("the rows can be cut at " + shown(separator) + ", but " + shown(row.rival) +
                   " fits as well",
               "name the right one with -F");
  }
  if (!row.format().is_csv) {
    if (row.reaches(2) || words_in(row.text(), SIZE_MAX).size() != header_.titles.size()) return;
    row.refuse("the header has tabs, but this row has only spaces",
               "to cut at tabs alone, add -F '\\t'; or turn the header's tabs into spaces");
  }
  // The first row may have been a title. A later one may be a note, unless it would fit the table.
  const bool is_second = header_.titles.empty() && rows_cut_ == 1;
  if (!is_second && row.reaches(2)) return;
  const std::string others = separators_in(row.text());
  if (others.empty() || has(others, {&separator, 1})) return;
  const bool is_prose = others[0] == ',' ? has_only_weak_commas(row.text()) : has(row.text(), "; ");
  const auto cuts =
      static_cast<std::size_t>(std::count(row.text().begin(), row.text().end(), others[0]));
  if (is_second || (!is_prose && cuts + 1 == first_width_)) {
    row.refuse("this row has another separator than the first: " + shown(others[0]) + ", and not " +
                   shown(separator),
               "name the right one with -F; or, for files that differ, name each of them to sild");
  }
}

void Slips::check_quotes(RowReader& row, const std::vector<Column>& columns, Texts texts) {
  const bool has_csv_separator = row.format().separator == "," || row.format().separator == ";";
  if (const std::size_t cut = find_cut_quote(row, has_csv_separator);
      cut != npos && reach(columns, cut))
    row.refuse("-F would cut a quoted field in two", "--csv keeps it whole");
  const auto has_quotes = [&](const Column& column) {
    return column.is_field() && is_quoted(trim(column.text_in(row)));
  };
  if (texts == Texts::Quotes || std::none_of(columns.begin(), columns.end(), has_quotes)) return;
  if (texts == Texts::Plain && has_csv_separator)
    row.refuse("-F leaves the quotes on a field, so it would not match your text",
               "--csv takes them off");
  if (!std::exchange(has_warned_, true) && show_warning)
    show_warning(row.excerpt(), "-F leaves the quotes on this field; --csv takes them off");
}

// A field lies under its name if they start or end together. A wide field pushes the next ones
// along, so in a padded table it is enough that a later one is back in its place.
void Slips::check_alignment(RowReader& row, const std::vector<Column>& columns) const {
  const std::size_t width = header_.titles.size();
  std::vector<Span> names = words_in(header_.text, SIZE_MAX);
  names.erase(names.begin(), names.end() - static_cast<std::ptrdiff_t>(width));  // a lone #
  const std::vector<Span> fields = words_in(row.text(), width);
  const bool has_more = row.fields().size() > width;
  const auto lies_under = [&](std::size_t i) {
    return fields[i].from == names[i].from ||
           (fields[i].to == names[i].to && !(has_more && i + 1 == width));
  };
  std::size_t in_place = has(row.text(), "  ") ? fields.size() : 0;
  while (in_place > 0 && !lies_under(in_place - 1)) --in_place;
  const auto is_good = [&](std::size_t i) {
    if (i >= fields.size()) return fields.empty() || lies_under(fields.size() - 1);
    if (i + 1 < in_place) return true;
    const bool may_go_on =
        has_more && i + 1 < width && !lies_under(i + 1) && !Amount::parse(row.field(i));
    return lies_under(i) && !may_go_on;
  };
  for (const Column& column : columns) {
    if (column.kind != Column::Named || is_good(column.index)) continue;
    row.refuse(std::string("this row has ") + (has_more ? "more" : "fewer") +
                   " fields than the header, and it is not plain which lies under " + column.name,
               has(header_.text, "\t") ? "the header has tabs, so add -F '\\t'"
                                       : "blanks cannot tell a gap from a space in a field, but -F "
                                         "and --csv can; or take a field by its number, with -H");
  }
}

void Slips::tally(RowReader& row) {
  if (!row.is_guessed() || !row.format().is_csv || row.text().empty()) return;
  if (!row.reaches(2)) {
    rows_whole_ += trim(row.text()).empty() ? 0U : 1U;
  } else if (rows_cut_++ == 0) {
    first_cut_row_ = row.excerpt();
    first_width_ = row.fields().size();
    separator_ = row.format().between()[0];
  }
}

// A single column shows no separator, so a semicolon inside its fields would be taken for one.
void Slips::check_tally(const std::vector<Column*>& columns) const {
  const auto shows_table = [](const Column* column) {
    return column->kind == Column::Named || column->index > 0;
  };
  if (!first_cut_row_ || rows_whole_ <= rows_cut_ ||
      std::any_of(columns.begin(), columns.end(), shows_table))
    return;
  refuse_row(*first_cut_row_, "this row is cut at " + shown(separator_) + ", but most rows are not",
             std::string("if the file is one column, add -F") + (separator_ == ',' ? "';'" : ",") +
                 " and otherwise -F" + shown(separator_));
}

}  // namespace sild
