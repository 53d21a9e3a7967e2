#include "rows/titles.hpp"

#include <algorithm>

#include "numbers/amounts.hpp"
#include "rows/separator.hpp"
#include "runtime/text.hpp"

namespace sild {
namespace {

bool is_amount(const std::string& field) { return Amount::parse(field).has_value(); }

bool has_number_but_years(const Fields& fields) {
  return std::any_of(fields.begin(), fields.end(), [](const std::string& field) {
    return is_amount(field) && (field.size() != 4 || field < "1800" || field > "2199");
  });
}

// The width that most rows have. Of two, it is the greater.
std::size_t usual_width(const std::vector<Glimpse>& rows) {
  std::pair<std::ptrdiff_t, std::size_t> best;
  for (const Glimpse& row : rows) {
    const auto is_as_wide = [&](const Glimpse& x) { return x.fields.size() == row.fields.size(); };
    best = std::max(best, {std::count_if(rows.begin(), rows.end(), is_as_wide), row.fields.size()});
  }
  return best.second;
}

// A spreadsheet pads a title with empty fields. But a header too may leave its first one empty.
bool is_lone(const Fields& fields) {
  return filled(fields) == 1 && (fields.size() != 2 || !fields[0].empty());
}

bool fits(const Glimpse& row, const Glimpse& other) {
  return row.separator == other.separator && row.fields.size() == other.fields.size() &&
         !is_lone(row.fields) && 2 * filled(row.fields) >= filled(other.fields);
}

}  // namespace

std::size_t filled(const Fields& fields) {
  return static_cast<std::size_t>(std::count_if(
      fields.begin(), fields.end(), [](const std::string& text) { return !trim(text).empty(); }));
}

bool has_number(const Fields& fields) {
  return std::any_of(fields.begin(), fields.end(), is_amount);
}

bool may_be_header(const Fields& fields, const Fields& below) {
  return !has_number(fields) || (!has_number_but_years(fields) && has_number_but_years(below));
}

bool is_title(RowReader& rows) {
  const Glimpse row = rows.glimpse();
  std::vector<Glimpse> ahead = rows.rows_ahead(1);
  if (ahead.empty() || fits(row, ahead[0]) || has_number_but_years(ahead[0].fields)) return false;
  ahead = rows.rows_ahead(rows_to_search);
  const std::size_t width = usual_width(ahead);
  const auto header = std::find_if(ahead.begin(), ahead.end(), [&](const Glimpse& each) {
    return each.fields.size() == width && width > 1 && !is_lone(each.fields);
  });
  if (header == ahead.end() || fits(row, *header)) return false;
  const Fields below = header + 1 != ahead.end() ? header[1].fields : Fields();
  if (!may_be_header(header->fields, below)) return false;
  // Where all is text, the rows may be those of one column: Ann Lee, or Lee, Ann.
  const bool is_surely_cut = !header->separator.empty() &&
                             (header->separator != "," || !has_only_weak_commas(header->text));
  return has_number(below) || (is_lone(row.fields) && (row.fields.size() > 1 || is_surely_cut));
}

}  // namespace sild
