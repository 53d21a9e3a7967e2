#include "rows/header.hpp"

#include <algorithm>
#include <unordered_map>

#include "rows/titles.hpp"
#include "runtime/text.hpp"

namespace sild {
namespace {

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
  Letters letters;
  letters.add(listed);
  if (letters.has_stray_bytes) error.hint = name_the_encoding;
  if (header.fields.empty()) error.hint = "a column's name needs a header; is this the right file?";
  error.place = column.place;
  error.data = header.where;
  throw std::move(error);
}

// A title may have another separator than the table below it, so each is tried.
Candidate best_cut(RowReader& row, const std::vector<Column*>& named) {
  Candidate best(row, named);
  if (row.is_settled() || best.missing == nullptr) return best;
  const Fields others = row.format().is_csv ? Fields{",", ";", "\t"} : Fields{""};
  for (const std::string& separator : others) {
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

// A row that starts with # is a comment, unless it fits the data or no better header follows it.
// Says whether it is the header, and leaves a lone # out if that makes it fit.
bool settle_comment(Candidate& header, RowReader& rows, const std::vector<Column*>& named) {
  std::vector<Fields> data;
  for (Glimpse& row : rows.rows_ahead(rows_to_search)) data.push_back(std::move(row.fields));
  const bool is_last_comment = data.empty() || !data[0][0].starts_with('#');
  std::erase_if(data, [](const Fields& row) { return row[0].starts_with('#'); });
  if (data.empty()) return true;
  const Fields& next = data[0];
  const auto is_in_next = [titles = Titles(next)](const Column* column) {
    return !titles.matches(column->name).empty();
  };
  if (!named.empty() && std::all_of(named.begin(), named.end(), is_in_next)) return false;
  const bool next_is_titles = data.size() > 1 && !has_number(next) && has_number(data[1]);
  if (named.empty() && (!is_last_comment || next_is_titles)) return false;
  if (header.fields[0] == "#" && header.fields.size() == next.size() + 1)
    header.fields.erase(header.fields.begin());
  if (header.fields.size() == next.size()) return true;
  return is_last_comment && (!named.empty() || has_number(next));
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

// A row that has the names is taken for the header. But it may be data, under a header as full.
void check_rows_above(RowReader& rows, const std::vector<Glimpse>& above, std::size_t names) {
  const Glimpse header = rows.glimpse();
  for (const Glimpse& row : above) {
    if (row.separator != header.separator || row.fields.size() != header.fields.size()) continue;
    if (names > 1 || filled(row.fields) < filled(header.fields)) continue;
    const std::vector<Glimpse> next = rows.rows_ahead(1);
    const Fields below = next.empty() ? Fields() : next[0].fields;
    if (may_be_header(header.fields, below) && (has_number(below) || has_number(row.fields)))
      continue;
    rows.refuse("this row has the name that is used, but one above it may be the header: " +
                    clip(list_of(row.fields), 200),
                "use a name from that row; or drop what is above this one, with tail -n +" +
                    std::to_string(rows.line()));
  }
}

}  // namespace

bool Header::is_repeated_by(RowReader& row) const {
  if (row.text() == text) return true;
  if (titles.size() > 1 && std::find(above.begin(), above.end(), row.text()) != above.end())
    return true;
  if (std::find(titles.begin(), titles.end(), row.field(0)) == titles.end()) return false;
  const std::vector<std::string_view>& fields = row.fields();
  if (std::equal(fields.begin(), fields.end(), titles.begin(), titles.end())) return true;
  const Fields others = row.glimpse().fields;
  if (!std::is_permutation(others.begin(), others.end(), titles.begin(), titles.end()))
    return false;
  row.refuse("this row is the header again, with its columns in another order",
             "name each file to sild, in place of joining them with cat");
}

std::string Header::name_of(std::size_t index) const {
  const std::string name = index < titles.size() ? name_for(titles[index]) : "$";
  const bool will_do =
      is_ascii(name) && column_called(name).value_or(Column()).kind == Column::Named &&
      Titles(titles).matches(name).size() == 1 && Titles(titles).matches(name)[0] == index;
  return will_do ? name : "$" + std::to_string(index + 1);
}

bool names_a_column_by_digits(RowReader& rows, const std::vector<Column*>& columns) {
  const auto is_numbered = [](const Column* column) { return column->kind == Column::Numbered; };
  if (std::none_of(columns.begin(), columns.end(), is_numbered)) return false;
  const std::vector<Glimpse> first = rows.rows_ahead(1);
  if (first.empty()) return false;
  const Titles titles(first[0].fields);
  std::size_t furthest = 0;  // of those that the first row holds, and is too narrow for
  for (const Column* column : columns) {
    if (is_numbered(column) && column->index >= first[0].fields.size() &&
        !titles.matches(column->name).empty())
      furthest = std::max(furthest, column->index);
  }
  // In ragged data, a short first row may hold a small number by chance.
  if (furthest == 0 || furthest >= 99) return furthest != 0;
  const std::vector<Glimpse> more = rows.rows_ahead(rows_to_search);
  const auto is_too_narrow = [&](const Glimpse& row) { return row.fields.size() <= furthest; };
  return more.size() > 1 && std::all_of(more.begin(), more.end(), is_too_narrow);
}

Header read_header(RowReader& rows, const std::vector<Column*>& columns) {
  const std::vector<Column*> named = only_named(columns);
  Header header;
  Candidate best;
  std::vector<Glimpse> above;
  bool is_found = false;
  rows.expect_header();
  for (std::size_t tried = 0; tried < rows_to_search && !is_found && rows.next();) {
    if (rows.is_blank()) continue;
    Candidate row = best_cut(rows, named);
    if (header.above.size() < rows_to_search) header.above.emplace_back(rows.text());
    const bool starts_as_comment = rows.text().starts_with('#');
    if (row.missing == nullptr && starts_as_comment && !settle_comment(row, rows, named)) continue;
    if (named.empty() && !starts_as_comment && is_title(rows)) continue;
    ++tried;
    is_found = row.missing == nullptr;
    if (!is_found && !starts_as_comment) above.push_back(rows.glimpse());
    if (is_found || row.is_better_than(best)) best = std::move(row);
  }
  if (!best.where) return {};
  if (best.missing != nullptr)
    refuse_column(*best.missing, " is not a column", best, rows.format());
  rows.settle_separator();
  if (!named.empty()) rows.rival = 0;
  find_columns(best, columns, rows.format());
  check_rows_above(rows, above, named.size());
  header.titles = std::move(best.fields);
  header.text = rows.text();
  std::erase(header.above, header.text);
  return header;
}

void refuse_empty_input(const std::vector<Column*>& columns) {
  for (const Column* column : only_named(columns))
    refuse_column(*column, " is not a column", {}, {});
}

void check_order(RowReader& rows, const Fields& before, const Fields& titles,
                 const std::vector<Column*>& columns) {
  const auto title = [](const Fields& all, std::size_t i) {
    return i < all.size() ? name_for(all[i]) : "";
  };
  const auto differs = [&](std::size_t i) { return title(before, i) != title(titles, i); };
  bool any_differs = false;
  for (std::size_t i = 0; i < std::max(before.size(), titles.size()); ++i)
    any_differs = any_differs || differs(i);
  for (const Column* column : columns) {
    const bool is_by_number =
        column->kind == Column::Numbered && column->index == column_called(column->name)->index;
    if ((column->kind == Column::All && any_differs) || (is_by_number && differs(column->index)) ||
        (column->kind == Column::Last && name_for(before.back()) != name_for(titles.back()))) {
      rows.refuse("this header differs from the one before, so " + column->name +
                      " may not mean the same here",
                  "take the columns by their names; or drop the headers, with tail -q -n +2");
    }
  }
}

}  // namespace sild
