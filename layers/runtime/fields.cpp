#include "runtime/fields.hpp"

#include "runtime/error.hpp"
#include "runtime/text.hpp"
#include "runtime/utf8.hpp"

namespace sild {

// In another encoding, some bytes may make UTF-8 by chance. So one stray byte decides for a text.
void Letters::add(std::string_view text) {
  if (is_ascii(text)) return;
  for (Character c{}; !text.empty(); text.remove_prefix(c.size)) {
    c = first_character(text);
    if (c.code == not_utf8) break;
  }
  (text.empty() ? has_utf8 : has_stray_bytes) = true;
}

void refuse_stray_bytes(std::string_view who, std::string_view text) {
  Letters letters;
  letters.add(text);
  if (!letters.has_stray_bytes) return;
  throw Error(Kind::Plain,
              std::string(who) + " cannot tell the letters of " +
                  brief(temporary(make_string(text))) + ", which is not UTF-8",
              std::string(name_the_encoding));
}

}  // namespace sild
