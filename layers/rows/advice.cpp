#include "rows/advice.hpp"

#include <algorithm>

#include "numbers/amounts.hpp"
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
  if (Amount::parse(text)) return "if this is a number and no address, add --decimal ,";
  if (!text.ends_with('%'))
    return "this is no number with either decimal mark, for groups have three digits";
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

std::string about_unreached(const std::string& row, const Format& format) {
  const std::string& separator = format.separator;
  if (separator.size() > 1 && separator.find_first_of("[]\\^$*+?|") != npos &&
      row.find(separator) == npos)
    return "-F takes plain text, and not a pattern";
  return about_separator(row, format);
}

std::string advise(const Suspect& suspect, const Format& format) {
  const std::string& name = suspect.name;
  if (suspect.value.type != Type::String) return {};
  const std::string_view text = trim(suspect.value.text());
  if (is_doubtful(suspect.value)) return about_doubt(text, origin_of(suspect.value));
  Letters letters;
  letters.add(text);
  if (letters.has_stray_bytes && has_digit(text)) return std::string(name_the_encoding);
  const bool is_amount = looks_like_amount(text) || Amount::parse(text);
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
