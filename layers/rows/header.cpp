#include "rows/header.hpp"

#include <algorithm>
#include <unordered_map>

#include "numbers/decimal.hpp"
#include "runtime/text.hpp"

namespace sild {
namespace {

constexpr std::size_t rows_to_search = 20;

// The fields of a row, as the names of columns.
class Titles {
 public:
  explicit Titles(const Fields& fields) {
    for (std::size_t i = 0; i < fields.size(); ++i) {
      exact_[std::string(trim(fields[i]))].push_back(i);
      loose_[name_for(fields[i])].push_back(i);
    }
    loose_.erase("$");
  }

  // Those that match exactly; or failing that, loosely.
  std::span<const std::size_t> matches(const std::string& name) const {
    if (const auto found = exact_.find(name.substr(1)); found != exact_.end()) return found->second;
    const auto found = loose_.find(name_for(name));
    return found != loose_.end() ? found->second : std::span<const std::size_t>();
  }

 private:
  std::unordered_map<std::string, std::vector<std::size_t>> exact_, loose_;
};

// A row that may be the header.
struct Candidate {
  Candidate() = default;
  Candidate(RowReader& row, const std::vector<Column*>& named)
      : fields(row.fields().begin(), row.fields().end()), where(row.excerpt()) {
    const Titles titles(named.empty() ? Fields() : fields);
    for (const Column* column : named) {
      const bool is_found = !titles.matches(column->name).empty();
      found += is_found ? 1 : 0;
      if (!is_found && missing == nullptr) missing = column;
    }
  }

  bool is_better_than(const Candidate& other) const {
    return found != other.found ? found > other.found
                                : other.fields.size() < std::min<std::size_t>(fields.size(), 2);
  }

  Fields fields;
  std::optional<Excerpt> where;
  std::size_t found = 0;
  const Column* missing = nullptr;
};

std::string list_of(const Fields& fields) {
  std::string listed;
  for (const std::string& field : fields)
    listed += (listed.empty() ? "" : ", ") + ('"' + field + '"');
  return listed;
}

[[noreturn]] void refuse_column(const Column& column, const std::string& fault,
                                const Candidate& header, const Format& format) {
  const std::string listed = list_of(header.fields);
  Error error(Kind::Name, column.name + fault +
                              (listed.empty() ? ", for the input is empty"
                                              : "; the columns are " + clip(listed, 1000)));
  error.hint = header.fields.size() == 1 || format.has_blanks()
                   ? "if the fields were not cut where they should be, add --csv, or name the "
                     "separator with -F"
                   : "in a name, write _ for spaces and punctuation; or take a column by its "
                     "number, with -H and $1";
  if (column.name.find_first_of("<>=+*,}") != std::string::npos)
    error.hint = "write (> $3 20) or (list $1 $2): the operator first, and spaces between";
  if (header.fields.empty()) error.hint = "a column's name needs a header; is this the right file?";
  error.place = column.place;
  error.data = header.where;
  throw std::move(error);
}

// A title may have another separator than the table below it, so each is tried.
Candidate best_cut(RowReader& row, const std::vector<Column*>& named) {
  Candidate best(row, named);
  if (row.is_settled() || best.missing == nullptr) return best;
  for (const char separator : {',', ';', '\t'}) {
    if (row.text().find(separator) == std::string_view::npos) continue;
    row.try_separator(separator);
    if (Candidate other(row, named); other.missing == nullptr) return other;
  }
  return best;
}

std::vector<Column*> only_named(std::vector<Column*> columns) {
  std::erase_if(columns, [](const Column* column) { return column->kind != Column::Named; });
  return columns;
}

template <typename Texts>
std::ptrdiff_t filled(const Texts& fields) {
  return std::count_if(fields.begin(), fields.end(),
                       [](std::string_view text) { return !trim(text).empty(); });
}

bool has_numeral(const Fields& row) {
  return std::any_of(row.begin(), row.end(), [](const std::string& field) {
    return Decimal::parse(trim(field)).has_value();
  });
}

// A row that starts with # is a comment, unless it fits the data or no better header follows it.
// Says whether it is the header, and leaves a lone # out if that makes it fit.
bool settle_comment(Candidate& header, RowReader& rows, const std::vector<Column*>& named) {
  std::vector<Fields> data = rows.rows_ahead(rows_to_search);
  const bool is_last_comment = data.empty() || !data[0][0].starts_with('#');
  std::erase_if(data, [](const Fields& row) { return row[0].starts_with('#'); });
  if (data.empty()) return true;
  const Fields& next = data[0];
  const auto is_in_next = [titles = Titles(next)](const Column* column) {
    return !titles.matches(column->name).empty();
  };
  if (!named.empty() && std::all_of(named.begin(), named.end(), is_in_next)) return false;
  const bool next_is_titles = data.size() > 1 && !has_numeral(next) && has_numeral(data[1]);
  if (named.empty() && (!is_last_comment || next_is_titles)) return false;
  if (header.fields[0] == "#" && header.fields.size() == next.size() + 1)
    header.fields.erase(header.fields.begin());
  if (header.fields.size() == next.size()) return true;
  return is_last_comment && (!named.empty() || has_numeral(next));
}

void find_columns(const Candidate& header, const std::vector<Column*>& columns,
                  const Format& format) {
  const Titles titles(header.fields);
  for (Column* column : columns) {
    if (column->kind != Column::Named && column->kind != Column::Numbered) continue;
    // A year is a name, if the table is not that wide.
    if (column->kind == Column::Numbered) column->index = column_called(column->name)->index;
    if (column->kind == Column::Numbered && column->index < header.fields.size()) continue;
    const std::span<const std::size_t> found = titles.matches(column->name);
    if (found.size() > 1) refuse_column(*column, " names more than one column", header, format);
    if (found.empty() && column->kind == Column::Named)
      refuse_column(*column, " is not a column", header, format);
    if (!found.empty()) column->index = found.front();
  }
}

}  // namespace

bool names_a_column_by_digits(RowReader& rows, const std::vector<Column*>& columns) {
  const auto is_numbered = [](const Column* column) { return column->kind == Column::Numbered; };
  if (std::none_of(columns.begin(), columns.end(), is_numbered)) return false;
  const std::vector<Fields> first = rows.rows_ahead(1);
  if (first.empty()) return false;
  const Titles titles(first[0]);
  std::size_t furthest = 0;  // of those that the first row holds, and is too narrow for
  for (const Column* column : columns) {
    if (is_numbered(column) && column->index >= first[0].size() &&
        !titles.matches(column->name).empty())
      furthest = std::max(furthest, column->index);
  }
  // In ragged data, a short first row may hold a small number by chance.
  if (furthest == 0 || furthest >= 99) return furthest != 0;
  const std::vector<Fields> more = rows.rows_ahead(rows_to_search);
  const auto is_too_narrow = [&](const Fields& row) { return row.size() <= furthest; };
  return more.size() > 1 && std::all_of(more.begin(), more.end(), is_too_narrow);
}

Fields read_header(RowReader& rows, const std::vector<Column*>& columns) {
  const std::vector<Column*> named = only_named(columns);
  Candidate best;
  std::vector<std::pair<Fields, std::string>> above;  // each with its separator
  bool is_found = false;
  for (std::size_t tried = 0; tried < rows_to_search && !is_found && rows.next();) {
    if (rows.is_blank()) continue;
    Candidate row = best_cut(rows, named);
    const bool starts_as_comment = rows.text().starts_with('#');
    if (row.missing == nullptr && starts_as_comment && !settle_comment(row, rows, named)) continue;
    ++tried;
    is_found = row.missing == nullptr;
    if (!is_found && !starts_as_comment) above.emplace_back(row.fields, rows.format().separator);
    if (is_found || row.is_better_than(best)) best = std::move(row);
  }
  if (!best.where) return {};
  if (best.missing != nullptr)
    refuse_column(*best.missing, " is not a column", best, rows.format());
  rows.settle_separator();
  find_columns(best, columns, rows.format());
  for (const auto& [row, separator] : above) {
    if (separator != rows.format().separator) continue;
    if (row.size() != best.fields.size() || filled(row) < filled(best.fields)) continue;
    rows.warn(RowReader::Warning::Header,
              "this row has the names used, so it is taken for the header; but one above it is as "
              "full, and if that is the header, the columns are " +
                  clip(list_of(row), 200));
  }
  return best.fields;
}

void refuse_empty_input(const std::vector<Column*>& columns) {
  for (const Column* column : only_named(columns))
    refuse_column(*column, " is not a column", {}, {});
}

void check_order(RowReader& rows, const Fields& before, const Fields& header,
                 const std::vector<Column*>& columns) {
  const auto has_moved = [&](std::size_t from, std::size_t to) {
    return from < before.size() && (to >= header.size() || header[to] != before[from]) &&
           std::find(header.begin(), header.end(), before[from]) != header.end();
  };
  for (const Column* column : columns) {
    const bool is_whole_row = column->kind == Column::All || column->kind == Column::Text;
    const bool is_by_number =
        column->kind == Column::Numbered && column->index == column_called(column->name)->index;
    if (is_whole_row || (is_by_number && has_moved(column->index, column->index)) ||
        (column->kind == Column::Last && has_moved(before.size() - 1, header.size() - 1))) {
      rows.warn(RowReader::Warning::Header,
                "this header differs from the one before, so " + column->name +
                    " does not mean the same here; take the columns by their names");
    }
  }
}

void check_width(RowReader& row, const Fields& header, bool has_tabs, bool is_first) {
  using Warning = RowReader::Warning;
  const bool has_blanks = row.format().has_blanks();
  if (is_first && filled(header) == 1 && !trim(header[0]).empty() && filled(row.fields()) > 1) {
    row.warn(Warning::Width,
             "the header, " + list_of({header[0]}) +
                 ", looks like a title; use a column's name to find the real one, or "
                 "drop it with tail -n +2");
  }
  if (has_blanks && (!row.reaches(header.size()) || row.has_more_than(header.size()))) {
    row.warn(
        Warning::Width,
        std::string("this row has ") + (row.reaches(header.size()) ? "more" : "fewer") +
            " fields than the header, so the columns may have slipped; " +
            (has_tabs ? "the header has tabs, so add -F '\\t'"
                      : "blanks cannot tell a gap from a space in a field, but -F and --csv can"));
  } else if (row.has_more_than(header.size())) {
    row.warn(Warning::Width,
             "this row has more fields than the header; a field that holds the separator needs "
             "quotes, and --csv");
  }
}

}  // namespace sild
