#include "input/input.hpp"

#include <algorithm>

#include "runtime/fields.hpp"
#include "runtime/text.hpp"
#include "runtime/utf8.hpp"

namespace sild {
namespace {

constexpr std::size_t context = 100;  // bytes that an excerpt shows on either side

}  // namespace

Input::Input(std::string name, std::string_view bytes)
    : name_(std::move(name)), supply_([] { return std::string(); }), bytes_(bytes) {}

// A character that is cut short waits for its other bytes.
static std::size_t size_of_whole_characters(std::string_view bytes) {
  for (std::size_t back = 1; back <= std::min<std::size_t>(bytes.size(), 3); ++back) {
    const char byte = bytes[bytes.size() - back];
    if (!is_continuation(byte)) return bytes.size() - (sequence_size(byte) > back ? back : 0);
  }
  return bytes.size();
}

bool Input::skip_to_datum() {
  struct Between {
    bool& is;
    ~Between() { is = false; }
  } const between{is_between_data_ = true};
  if (!skip_blanks(*this)) return false;
  forget();
  return true;
}

bool Input::fetch() {
  if (is_between_data_) forget();
  const std::size_t before = text_.size();
  while (text_.size() == before && !ended_) {
    if (offset() > longest_text) throw Error(Kind::Limit, "a form or line is over 256 MiB long");
    const std::string arrived = supply_();
    ended_ = arrived.empty();
    bytes_ += arrived;
    const std::size_t size = ended_ ? bytes_.size() : size_of_whole_characters(bytes_);
    if (size == 0) continue;
    const bool has_mark = std::exchange(is_at_start_, false) && bytes_.starts_with(byte_order_mark);
    append(std::string_view(bytes_).substr(0, size).substr(has_mark ? byte_order_mark.size() : 0));
    bytes_.erase(0, size);
  }
  return text_.size() > before;
}

void Input::append(std::string_view utf8) {
  const std::size_t before = text_.size();
  while (!utf8.empty()) {
    if (after_cr_ && utf8.front() == '\n') utf8.remove_prefix(1);
    const std::size_t cr = std::min(utf8.find('\r'), utf8.size());
    text_ += utf8.substr(0, cr);
    after_cr_ = cr < utf8.size();
    if (after_cr_) text_ += '\n';
    utf8.remove_prefix(after_cr_ ? cr + 1 : cr);
  }
  if (copy) copy(std::string_view(text_).substr(before));
}

std::string_view Input::line() {
  follows_form = false;
  forget();
  while (has() && ahead().front() != '\n') skip(std::min(ahead().find('\n'), ahead().size()));
  const std::string_view text = since(0);
  if (!ahead().empty()) skip();
  return text;
}

std::optional<std::string_view> Input::answer() {
  if (std::exchange(follows_form, false)) {
    std::size_t end = 0;
    while (has(end + 1) && (ahead()[end] == ' ' || ahead()[end] == '\t')) ++end;
    if (has(end + 1) && (ahead()[end] == '\n' || ahead()[end] == ';')) line();
  }
  if (!has()) return {};
  const std::string_view text = line();
  note_letters(text);
  return text;
}

bool Input::mentions(std::string_view word, std::size_t within) {
  const auto is_edge = [&](std::size_t at) {
    return !has(at + 1) || std::string_view(" \t\n()\";,@").find(ahead()[at]) != std::string::npos;
  };
  for (std::size_t at = 0; at < within && has(at + word.size()); ++at) {
    const bool starts = (at == 0 || is_edge(at - 1)) && ahead().substr(at).starts_with(word);
    if (starts && is_edge(at + word.size())) return true;
  }
  return false;
}

std::string_view Input::look_ahead(std::string_view stops) {
  constexpr std::size_t most = 2000;
  std::size_t size = 0;
  while (size < most && has(size + 1) && stops.find(ahead()[size++]) == std::string_view::npos) {
  }
  return ahead().substr(0, size);
}

void Input::forget() {
  position_ = position_.after(since(0));
  // Dropping text moves what is left, so wait until that is the smaller part.
  if (at_ > context + ahead().size()) {
    text_.erase(0, at_ - context);
    at_ = context;
  }
  start_ = at_;
  backslash_.reset();
}

Excerpt Input::excerpt(std::size_t point) const {
  std::size_t from = start_;
  while (from > 0 && start_ - from < context && text_[from - 1] != '\n') --from;
  while (from < start_ && is_continuation(text_[from])) ++from;
  const std::string_view before = std::string_view(text_).substr(from, start_ - from);
  const std::string_view after = ahead().substr(0, context);
  const std::size_t to = at_ + std::min(after.find('\n'), after.size());
  const Position start = {position_.line, position_.column + 1 - Position().after(before).column};
  return {name_, start, text_.substr(from, to - from), before.size() + point};
}

void Input::resume(Supply supply) {
  supply_ = std::move(supply);
  ended_ = false;
}

}  // namespace sild
