#include "rows/totals.hpp"

#include <algorithm>
#include <cmath>

#include "numbers/number.hpp"
#include "runtime/text.hpp"

namespace sild {
namespace {

constexpr std::size_t npos = std::string_view::npos;

// Whether a field is only a word such as "Total:", or has one among others.
enum class Word { None, Among, Alone };

Word total_in(std::string_view field) {
  const std::string words = "_" + name_for(field).substr(1) + "_";  // in small letters
  for (const std::string word : {"_total_", "_totals_", "_subtotal_", "_subtotals_"}) {
    if (words == word || words == "_grand" + word || words == "_sub" + word) return Word::Alone;
    if (words.find(word) != npos) return Word::Among;
  }
  return Word::None;
}

double roughly(Value number) {
  static constexpr auto tenths = [] {
    std::array<double, Fixed::most_places + 1> all{1};
    for (std::size_t i = 1; i < all.size(); ++i) all[i] = all[i - 1] / 10;
    return all;
  }();
  if (const std::optional<Fixed> x = Fixed::of(number))
    return static_cast<double>(x->units) * tenths[static_cast<std::size_t>(x->places)];
  Decimal spare;
  const Decimal& x = decimal("", number, spare);
  return static_cast<double>(x.short_units().value_or(0)) *
         std::pow(10.0, static_cast<double>(-x.places));
}

// To three significant digits.
bool is_near(double x, double sum) { return std::abs(x - sum) < std::abs(x) / 2000; }

bool has_three_digits(std::string_view text) {
  text.remove_prefix(std::min(text.find_first_of("123456789"), text.size()));
  return std::count_if(text.begin(), text.end(), [](char c) { return c >= '0' && c <= '9'; }) >= 3;
}

// The field that tells a row from another of its table: one with other words in it, or else one
// that it leaves empty. Or npos.
std::size_t label_of(const Fields& row, const Fields& other) {
  std::size_t empty = npos;
  for (std::size_t i = 0; i < row.size(); ++i) {
    if ((i < other.size() ? other[i] : "") == row[i] || Amount::parse(row[i])) continue;
    if (!trim(row[i]).empty()) return i;
    empty = std::min(empty, i);
  }
  return empty;
}

// An expression, as a word for the shell.
std::string in_single_quotes(std::string_view text) {
  std::string quoted = "'";
  for (const char c : text) quoted += c == '\'' ? std::string(R"('\'')") : std::string{c};
  return quoted + "'";
}

}  // namespace

void Totals::watch(const Column& column, const Value* made) {
  constexpr std::size_t enough = 20;
  if (watched_.size() < enough) watched_.push_back({&column, made});
}

void Totals::take(RowReader& row, bool is_kept) {
  kept_ += is_kept ? 1 : 0;
  bool has_number = false;
  for (Watched& each : watched_) {
    const bool is_made = is_kept && each.made != nullptr;
    const Owned field =
        is_made ? retain(*each.made) : each.notation.read(each.column->text_in(row));
    if (!is_number(field)) continue;
    has_number = true;
    const double x = roughly(field);
    add(each.of_all, x, row, *each.column, is_kept);
    if (is_kept && !sorters_.empty()) add(each.of_kept, x, row, *each.column, true);
  }
  if (is_kept && row.may_say_total()) look_for_word(row, has_number);
  // Rows that are all totals have no parts among them.
  if (first_named_ && kept_ > named_totals_)
    check(first_named_->first, first_named_->second, "is a total");
}

inline void Totals::add(Sum& sum, double x, RowReader& row, const Column& column, bool is_kept) {
  sum.last_row.reset();
  if (sum.count < 2 || (is_kept && is_near(x, sum.total)))
    look_closely(sum, x, row, column, is_kept);
  sum.total += x;
  ++sum.count;
}

void Totals::look_closely(Sum& sum, double x, RowReader& reader, const Column& column,
                          bool is_kept) {
  const Row row{reader.glimpse().fields, reader.excerpt(), is_kept,
                has_three_digits(column.text_in(reader))};
  if (sum.count == 0) sum.first = x;
  if (sum.count < 2) sum.first_rows.push_back(row);
  if (sum.count == 0 || !row.is_kept || !is_near(x, sum.total)) return;
  constexpr std::string_view what = "is the total of those above it";
  const Fields& first = sum.first_rows[0].fields;
  for (std::size_t i = 0; i < row.fields.size(); ++i) {
    const bool is_new = i >= first.size() || total_in(first[i]) == Word::None;
    if (is_new && total_in(row.fields[i]) != Word::None) check(row, i, what);
  }
  const std::size_t label = label_of(row.fields, first);
  if (sum.count >= 2 && label != npos && trim(row.fields[label]).empty()) check(row, label, what);
  if (sum.count >= 3) sum.last_row = row;
}

// In plain lines of text, the word counts only beside a number that is used.
void Totals::look_for_word(RowReader& row, bool has_number) {
  if (!has_number && header_.titles.empty()) return;
  for (std::size_t i = 0; i < row.fields().size(); ++i) {
    if (total_in(row.field(i)) != Word::Alone || is_sorted_by(i, row.fields().size())) continue;
    if (!first_named_) first_named_ = {{row.glimpse().fields, row.excerpt(), true, false}, i};
    ++named_totals_;
    return;
  }
}

void Totals::finish() const {
  for (const Watched& each : watched_) {
    for (const Sum* sum : {&each.of_all, &each.of_kept}) {
      if (sum->last_row) check_end(*sum->last_row, sum->first_rows[0]);
      if (sum->count > 3 && is_near(sum->first, sum->total - sum->first))
        check_end(sum->first_rows[0], sum->first_rows[1]);
    }
  }
}

void Totals::check_end(const Row& row, const Row& other) const {
  const std::size_t label = label_of(row.fields, other.fields);
  if (row.is_kept && row.has_three_digits && label != npos)
    check(row, label, "is the sum of the others, so it may be their total");
}

bool Totals::is_sorted_by(std::size_t index, std::size_t width) const {
  return std::any_of(sorters_.begin(), sorters_.end(), [&](const Column* column) {
    if (!column->is_field()) return column->kind == Column::Text || column->kind == Column::All;
    return index == (column->kind == Column::Last ? width - 1 : column->index);
  });
}

void Totals::check(const Row& row, std::size_t label, std::string_view what) const {
  if (kept_ < 2 || is_sorted_by(label, row.fields.size())) return;
  const std::string name = header_.name_of(label);
  std::string text;
  print(temporary(make_string(row.fields[label])), [&](std::string_view piece) { text += piece; });
  refuse_row(row.where, "this row " + std::string(what) + ", and -a would count it with its parts",
             "to leave it out, add -w " + in_single_quotes("(not (= " + name + " " + text + "))") +
                 "\nto count it, add -w " + in_single_quotes(name));
}

}  // namespace sild
