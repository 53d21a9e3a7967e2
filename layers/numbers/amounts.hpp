// Numbers as people write them: 9,50 or $1,200 or (4.50).
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "runtime/fields.hpp"

namespace sild {

// A text that is a number under one decimal mark at least. It may have a currency, and groups of
// three digits. Its minus may be on either side, or be a pair of parentheses.
struct Amount {
  static std::optional<Amount> parse(std::string_view text);

  const std::string& numeral(char mark) const { return mark == ',' ? by_comma : by_point; }

  std::string by_point;  // its numeral under that mark, or nothing
  std::string by_comma;
  std::string_view currency;
};

// How the amounts of one column have been written so far.
class Notation {
 public:
  // A field that is a number, if its text can be just one; or else a string that says why not.
  // For a text that is no amount at all, it gives nil.
  Value read(std::string_view text);
  // An amount in a row that is left out can settle a doubt, but cannot raise one.
  void overhear(std::string_view text);
  bool is_settled() const { return mark_ != 0 || overheard_ != 0; }
  void start_file() { mark_ = row_context.decimal_mark, overheard_ = 0; }

 private:
  Value read_slowly(std::string_view text);

  char mark_ = row_context.decimal_mark;
  char overheard_ = 0;
  std::string currency_;
};

// Why a string with this text and origin is no number, and what to write.
std::string about_doubt(std::string_view text, Origin origin);
// Throws the TypeError for such a string.
[[noreturn]] void refuse_doubtful(std::string_view who, Value field);
// Whether a text has a decimal digit of any script, or a sign such as ½.
bool has_digit(std::string_view text);
// Whether a text was surely meant as a number, and is not a numeral.
bool looks_like_amount(std::string_view text);

}  // namespace sild
