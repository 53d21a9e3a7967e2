#include "rows/advice.hpp"

#include <algorithm>

#include "numbers/amounts.hpp"
#include "rows/columns.hpp"
#include "runtime/text.hpp"

namespace sild {
namespace {

constexpr std::size_t npos = std::string_view::npos;

std::string about_separator(const std::string& row, const Format& format) {
  const bool has_blanks = format.has_blanks();
  if (!has_blanks && row.find(format.between()) != npos) return {};
  const std::size_t at = row.find_first_of(has_blanks ? ",;|" : ",;|\t");
  if (at == npos && (has_blanks || row.find(' ') == npos)) return {};
  if (at == npos)
    return "the separator is not in this row; without -F or --csv, fields are cut at blanks";
  const std::string separator = row[at] == '\t' ? "\\t" : row.substr(at, 1);
  return "if the separator is " + separator + " then add --csv, or -F '" + separator + "'";
}

std::string about_number(std::string_view text, const Suspect& suspect) {
  const std::string options = decimal_options_for(text);
  if (!options.empty()) return "this is a number under " + options;
  if (!text.ends_with('%'))
    return "this is no number with either decimal mark; under --decimal, groups have three digits";
  const std::string cure =
      R"((number (replace "%" "" )" + (suspect.is_in_column ? "x" : suspect.name) + "))";
  return "this has a percent sign; write " +
         (suspect.is_in_column ? "(map (lambda (x) " + cure + ") " + suspect.name + ")" : cure);
}

}  // namespace

std::optional<Value> find_culprit(Value value, const std::string& culprit) {
  if (value.type != Type::List)
    return brief(value) == culprit ? std::optional(value) : std::nullopt;
  for (const Cell* cell = value.cell(); cell != nullptr; cell = cell->next) {
    if (brief(cell->value()) == culprit) return cell->value();
  }
  return {};
}

TotalWord total_word_in(std::string_view field) {
  const std::string words =
      name_for(field).substr(1) + "_";  // in small letters, each with a _ after it
  const auto count = std::count(words.begin(), words.end(), '_');
  for (const std::string word : {"total_", "totals_", "subtotal_", "subtotals_"}) {
    if (words == word || words == "grand_" + word) return TotalWord::Alone;
    if (count <= 5 && ("_" + words).find("_" + word) != npos) return TotalWord::Among;
  }
  return TotalWord::None;
}

std::string about_unreached(const std::string& row, const Format& format) {
  const std::string& separator = format.separator;
  if (separator.size() > 1 && separator.find_first_of("[]\\^$*+?|") != npos &&
      row.find(separator) == npos)
    return "-F takes plain text, and not a pattern";
  return about_separator(row, format);
}

std::string advise(const Error& error, const Suspect& suspect, const Format& format) {
  const std::string& name = suspect.name;
  const bool wants_text = error.who == "length" || error.who == "take" || error.who == "drop";
  if (wants_text && error.fault == Fault::Other && suspect.value.type != Type::String)
    return "a field that is a numeral is a number; (format \"%s\" " + name + ") gives its text";
  if (suspect.value.type != Type::String) return {};
  const std::string_view text = trim(suspect.value.text());
  const bool is_amount = looks_like_amount(text) || !decimal_options_for(text).empty();
  constexpr std::array gaps = {"",    "NA",   "N/A",  "n/a",  "#N/A", "NaN",
                               "nan", "null", "NULL", "None", "-",    "?"};
  const bool is_gap = std::find(gaps.begin(), gaps.end(), text) != gaps.end();
  const std::string separator = about_separator(suspect.row, format);
  std::string advice = separator.empty() ? "" : separator + "\n";
  if (name == "$0")
    return advice + "$0 is the row's text; $1 is its first field, which may be a number";
  if (suspect.may_be_header && !is_amount && !is_gap)
    return advice + "if this row is a header, add -H";
  if (is_amount) return advice + about_number(text, suspect);
  return advice + (is_gap ? "this field is empty or not available; " : "") + "-w '(number " + name +
         ")' keeps only the rows that have a number there";
}

}  // namespace sild
