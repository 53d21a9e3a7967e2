// Numbers as people write them: 9,50 or $1,200 or 5%.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace sild {

// What --decimal has named: a point or a comma; or else 0.
inline char decimal_mark = 0;

// The numeral for a number with this decimal mark. It may have a sign of currency, and groups of
// three digits that are set off by the other mark or by a space. Its minus may be on either side,
// or be a pair of parentheses.
std::optional<std::string> numeral_of_amount(std::string_view text, char mark);
// The options under which a text is a number, such as "--decimal ,"; or nothing.
std::string decimal_options_for(std::string_view text);
// Whether a text has a decimal digit of any script, or a sign such as ½.
bool has_digit(std::string_view text);
// Whether a text was surely meant as a number, and is not a numeral.
bool looks_like_amount(std::string_view text);

}  // namespace sild
