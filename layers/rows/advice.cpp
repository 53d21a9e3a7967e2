#include "rows/advice.hpp"

#include <algorithm>

#include "numbers/order.hpp"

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

std::string about_number(std::string_view text, const std::string& name) {
  const std::size_t start = text.find_first_of("-0123456789");
  const std::size_t end = text.find_last_of("0123456789") + 1;
  const std::string sign(start > 0 ? text.substr(0, start) : text.substr(end));
  const auto without = [](const std::string& part, const std::string& x) {
    return "(implode (split \"" + part + "\" " + x + "))";
  };
  const std::string bare = sign.empty() ? name : without(sign, name);
  const std::string_view digits = text.substr(start, end - start);
  const std::size_t mark = digits.find_last_of(",.");
  if (mark != npos && digits[mark] == ',' &&
      (digits.size() - mark != 4 || digits.find('.') != npos)) {
    return R"(this has a decimal comma; write (number (join "." (split "," )" +
           (digits.find('.') != npos ? without(".", bare) : bare) + ")))";
  }
  const std::size_t gap = digits.find_first_not_of("-.0123456789");
  if (gap == npos) return "this has a currency or percent sign; write (number " + bare + ")";
  const std::string between(digits.substr(gap, digits.find_first_of("0123456789", gap) - gap));
  return "this has a thousands separator" +
         std::string(sign.empty() ? "" : " and a currency sign") + "; write (number " +
         without(between, bare) + ")";
}

}  // namespace

std::string advise(const Error& error, const Suspect& suspect, const Format& format) {
  const std::string& name = suspect.name;
  const bool wants_text = error.who == "length" || error.who == "take" || error.who == "drop";
  if (wants_text && error.fault == Fault::Other && suspect.value.type != Type::String)
    return "a field that is a numeral is a number; (format \"%s\" " + name + ") gives its text";
  if (suspect.value.type != Type::String) return {};
  const std::string_view text = trim(suspect.value.text());
  const bool is_spaced = text.find_first_not_of("-. 0123456789") == npos && text.find(' ') != npos;
  const bool is_dressed =
      is_dressed_number(text) || (is_spaced && text.find_first_of("0123456789") != npos);
  constexpr std::array gaps = {"",    "NA",   "N/A",  "n/a",  "#N/A", "NaN",
                               "nan", "null", "NULL", "None", "-",    "?"};
  const bool is_gap = std::find(gaps.begin(), gaps.end(), text) != gaps.end();
  const std::string separator = about_separator(suspect.row, format);
  std::string advice = separator.empty() ? "" : separator + "\n";
  if (name == "$0")
    return advice + "$0 is the row's text; $1 is its first field, which may be a number";
  if (suspect.may_be_header && !is_dressed && !is_gap)
    return advice + "if this row is a header, add -H";
  if (is_dressed && !suspect.is_in_column) return advice + about_number(text, name);
  if (is_dressed)
    return advice + about_number(text, "x") + " for each, with (map (lambda (x) ...) " + name + ")";
  return advice + (is_gap ? "this field is empty or not available; " : "") + "-w '(number " + name +
         ")' keeps only the rows that have a number there";
}

}  // namespace sild
