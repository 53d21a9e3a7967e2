#include "runtime/case.hpp"

#include <array>
#include <cstdint>

#include "runtime/text.hpp"
#include "runtime/utf8.hpp"

namespace sild {
namespace {

// From `first` to `last`, every `step`th code is a capital, whose small letter lies `shift` on.
struct Run {
  std::int32_t first, last, step, shift;

  bool holds(std::int32_t code) const {
    return code >= first && code <= last && (code - first) % step == 0;
  }
};

// The pairs of the Unicode standard, up to U+052F and from U+1E00 to U+1FFF.
constexpr auto runs = std::to_array<Run>(
    {{0x0041, 0x005A, 1, 32},   {0x00C0, 0x00D6, 1, 32},   {0x00D8, 0x00DE, 1, 32},
     {0x0100, 0x012E, 2, 1},    {0x0132, 0x0136, 2, 1},    {0x0139, 0x0147, 2, 1},
     {0x014A, 0x0176, 2, 1},    {0x0179, 0x017D, 2, 1},    {0x0182, 0x0184, 2, 1},
     {0x0189, 0x018A, 1, 205},  {0x01A0, 0x01A4, 2, 1},    {0x01B1, 0x01B2, 1, 217},
     {0x01B3, 0x01B5, 2, 1},    {0x01CD, 0x01DB, 2, 1},    {0x01DE, 0x01EE, 2, 1},
     {0x01F8, 0x021E, 2, 1},    {0x0222, 0x0232, 2, 1},    {0x0246, 0x024E, 2, 1},
     {0x0370, 0x0372, 2, 1},    {0x0388, 0x038A, 1, 37},   {0x038E, 0x038F, 1, 63},
     {0x0391, 0x03A1, 1, 32},   {0x03A3, 0x03AB, 1, 32},   {0x03D8, 0x03EE, 2, 1},
     {0x03FD, 0x03FF, 1, -130}, {0x0400, 0x040F, 1, 80},   {0x0410, 0x042F, 1, 32},
     {0x0460, 0x0480, 2, 1},    {0x048A, 0x04BE, 2, 1},    {0x04C1, 0x04CD, 2, 1},
     {0x04D0, 0x052E, 2, 1},    {0x1E00, 0x1E94, 2, 1},    {0x1EA0, 0x1EFE, 2, 1},
     {0x1F08, 0x1F0F, 1, -8},   {0x1F18, 0x1F1D, 1, -8},   {0x1F28, 0x1F2F, 1, -8},
     {0x1F38, 0x1F3F, 1, -8},   {0x1F48, 0x1F4D, 1, -8},   {0x1F59, 0x1F5F, 2, -8},
     {0x1F68, 0x1F6F, 1, -8},   {0x1FB8, 0x1FB9, 1, -8},   {0x1FBA, 0x1FBB, 1, -74},
     {0x1FC8, 0x1FCB, 1, -86},  {0x1FD8, 0x1FD9, 1, -8},   {0x1FDA, 0x1FDB, 1, -100},
     {0x1FE8, 0x1FE9, 1, -8},   {0x1FEA, 0x1FEB, 1, -112}, {0x1FF8, 0x1FF9, 1, -128},
     {0x1FFA, 0x1FFB, 1, -126}});
// Those that are in no run.
constexpr std::u32string_view lone_capitals =
    U"ŸƁƆƇƋƎƏƐƑƓƔƖƗƘƜƝƟƦƧƩƬƮƯƷƸƼǄǇǊǱǴǶǷȠȺȻȽȾɁɃɄɅͶͿΆΌ"
    U"Ϗ"
    U"Ϸ"
    U"Ϲ"
    U"Ϻ"
    U"Ӏ"
    U"ῬⱾⱿⱯⱭⱰꞫꞬꞍꞪꞮⱢꞭⱮⱤꟅꞱꞲꞰ";
constexpr std::u32string_view lone_small =
    U"ÿɓɔƈƌǝəɛƒɠɣɩɨƙɯɲɵʀƨʃƭʈưʒƹƽǆǉǌǳǵƕƿƞⱥȼƚⱦɂƀʉʌͷϳάόϗϸϲϻӏῥ"
    U"ȿɀɐɑɒɜɡɥɦɪɫɬɱɽʂʇʝʞ";
// Letters that have no partner of their own, and take another's.
constexpr std::u32string_view spare_small = U"ıſς";
constexpr std::u32string_view their_capitals = U"ISΣ";
constexpr std::u32string_view spare_capitals = U"İẞ";
constexpr std::u32string_view their_small = U"iß";

char32_t partner(char32_t c, std::u32string_view from, std::u32string_view to) {
  const std::size_t at = from.find(c);
  return at < from.size() ? to[at] : c;
}

char32_t capital_letter(char32_t c) {
  if (c < 0x80) return c >= 'a' && c <= 'z' ? c - 32 : c;
  for (const Run& run : runs) {
    const std::int32_t capital = static_cast<std::int32_t>(c) - run.shift;
    if (run.holds(capital)) return static_cast<char32_t>(capital);
  }
  return partner(partner(c, lone_small, lone_capitals), spare_small, their_capitals);
}

bool is_letter(char32_t c) { return small_letter(c) != c || capital_letter(c) != c; }

}  // namespace

char32_t small_letter(char32_t c) {
  if (c < 0x80) return c >= 'A' && c <= 'Z' ? c + 32 : c;
  const auto code = static_cast<std::int32_t>(c);
  for (const Run& run : runs) {
    if (run.holds(code)) return static_cast<char32_t>(code + run.shift);
  }
  return partner(partner(c, lone_capitals, lone_small), spare_capitals, their_small);
}

std::string in_capitals(std::string_view text) {
  std::string changed;
  for (Character c{}; !text.empty(); text.remove_prefix(c.size)) {
    c = first_character(text);
    if (c.code == not_utf8 || c.code == U'ß') {
      changed += c.code == not_utf8 ? text.substr(0, 1) : "SS";
    } else {
      append_utf8(changed, capital_letter(c.code));
    }
  }
  return changed;
}

// At the end of a word, a small sigma has a shape of its own.
std::string in_small_letters(std::string_view text) {
  std::string changed;
  for (char32_t before = ' '; !text.empty();) {
    const Character c = first_character(text);
    if (c.code == not_utf8) changed += text.front();
    text.remove_prefix(c.size);
    const bool is_last_sigma = c.code == U'Σ' && is_letter(before) &&
                               (text.empty() || !is_letter(first_character(text).code));
    if (c.code != not_utf8) append_utf8(changed, is_last_sigma ? U'ς' : small_letter(c.code));
    before = c.code;
  }
  return changed;
}

}  // namespace sild
