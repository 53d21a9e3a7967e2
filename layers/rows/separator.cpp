#include "rows/separator.hpp"

#include <algorithm>

namespace sild {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }

// Those outside quotes.
struct Counts {
  explicit Counts(std::string_view line) {
    bool is_quoted = false;
    for (std::size_t i = 0; i < line.size(); ++i) {
      is_quoted = is_quoted != (line[i] == '"');
      const char c = is_quoted ? '"' : line[i];
      const char after = i + 1 < line.size() ? line[i + 1] : '\n';
      const bool is_in_number = i > 0 && is_digit(line[i - 1]) && is_digit(after);
      tabs += c == '\t' ? 1 : 0;
      semicolons += c == ';' ? 1 : 0;
      strong_commas += c == ',' && !is_in_number && after != ' ' ? 1 : 0;
      (is_in_number ? has_decimal_comma : has_comma) |= c == ',';
    }
  }

  std::size_t tabs = 0;
  std::size_t semicolons = 0;
  std::size_t strong_commas = 0;
  bool has_decimal_comma = false;
  bool has_comma = false;  // of any other kind
};

}  // namespace

std::string separators_in(std::string_view line) {
  const auto is_one = [](char c) { return c == ',' || c == ';' || c == '\t'; };
  if (std::none_of(line.begin(), line.end(), is_one)) return {};
  const Counts counts(line);
  std::string likely;
  std::string others;
  if (counts.tabs > 0) (counts.tabs >= counts.strong_commas ? likely : others) += '\t';
  if (counts.semicolons > 0) (counts.semicolons >= counts.strong_commas ? likely : others) += ';';
  const bool counts_comma = counts.has_comma || (counts.has_decimal_comma && likely.empty());
  return likely + (counts_comma ? "," : "") + others;
}

bool has_only_weak_commas(std::string_view line) { return Counts(line).strong_commas == 0; }

}  // namespace sild
