#include "rows/reader.hpp"

#include <algorithm>
#include <cstring>

#include "input/foreign.hpp"
#include "library/core.hpp"
#include "runtime/utf8.hpp"

namespace sild {
namespace {

constexpr std::size_t npos = std::string_view::npos;

bool is_gap(char c) { return c == ' ' || c == '\t'; }
bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool has(std::string_view text, char c) { return text.find(c) != npos; }

bool is_plain_ascii(std::string_view text) {
  std::uint64_t all = 0;
  std::size_t at = 0;
  for (std::uint64_t word = 0; at + sizeof word <= text.size(); at += sizeof word, all |= word) {
    std::memcpy(&word, text.data() + at, sizeof word);
  }
  for (const char c : text.substr(at)) all |= static_cast<unsigned char>(c);
  return (all & 0x8080808080808080) == 0 && !has(text, '\0');
}

bool is_utf8(std::string_view text) {
  while (!text.empty()) {
    const Character c = first_character(text);
    if (c.code == not_utf8 || c.code == 0) return false;
    text.remove_prefix(c.size);
  }
  return true;
}

// The comma, semicolon or tab of a line, if it has one. A comma that may be a decimal point, or
// that prose would have, counts only if there is nothing else.
std::string guess_separator(std::string_view line) {
  std::size_t tabs = 0;
  std::size_t semicolons = 0;
  std::size_t commas = 0;
  bool has_comma = false;
  bool is_quoted = false;
  for (std::size_t i = 0; i < line.size(); ++i) {
    is_quoted = is_quoted != (line[i] == '"');
    const char c = is_quoted ? '"' : line[i];
    const char after = i + 1 < line.size() ? line[i + 1] : '\n';
    const bool is_weak = after == ' ' || (i > 0 && is_digit(line[i - 1]) && is_digit(after));
    tabs += c == '\t' ? 1 : 0;
    semicolons += c == ';' ? 1 : 0;
    commas += c == ',' && !is_weak ? 1 : 0;
    has_comma = has_comma || c == ',';
  }
  if (tabs > 0 && tabs >= commas) return "\t";
  if (semicolons > 0 && semicolons >= commas) return ";";
  return has_comma ? "," : "";
}

}  // namespace

RowReader::RowReader(Input& input, Format format)
    : input_(input),
      format_(std::move(format)),
      is_given_(!format_.is_csv || !format_.separator.empty()),
      is_settled_(is_given_) {
  input_.forget();
  line_ = input_.excerpt(0).position().line;
  // Excel may name the separator on a first line of its own.
  if (!format_.is_csv || !(input_.starts_with("sep=") || input_.starts_with("\"sep="))) return;
  std::string line(input_.look_ahead("\n"));
  std::erase_if(line, [](char c) { return c == '"' || c == '\n'; });
  if (line.size() < 5 || line.find_first_not_of(line[4], 4) != npos) return;
  if (!is_given_) format_.separator = line.substr(4, 1);
  is_given_ = is_settled_ = true;
  input_.line();
  ++line_;
}

// Offsets count from the start of the row. At the end of the input, it gives the size of the text.
std::size_t RowReader::find_line_end(std::size_t from) {
  while (true) {
    const std::size_t end = input_.ahead().find('\n', from);
    if (end != npos) return end;
    from = input_.ahead().size();
    input_.forget();
    if (from > Input::longest_text) {
      Error error(Kind::Limit, lines_in_row_ > 1 ? "a quote is still open after 256 MiB"
                                                 : "a line is over 256 MiB long");
      error.excerpt = excerpt();
      throw std::move(error);
    }
    if (!input_.has(from + 1)) return from;
    const bool is_long = from > 4096;  // so that a long row is not looked at again and again
    may_have_quotes_ = is_long || has(input_.ahead(), '"');
    may_have_odd_bytes_ = is_long || !is_plain_ascii(input_.ahead());
  }
}

bool RowReader::next() {
  input_.skip(std::exchange(size_, 0));
  line_ += std::exchange(lines_in_row_, 1);
  const std::size_t end = find_line_end(0);
  if (input_.ahead().empty()) return false;
  if (!is_settled_) format_.separator = guess_separator(input_.ahead().substr(0, end));
  start_row(end);
  if (may_have_quotes_ || may_have_odd_bytes_) check_row();
  return true;
}

void RowReader::start_row(std::size_t end) {
  text_ = input_.ahead().substr(0, end);
  fields_.clear();
  cut_at_ = 0;
  is_cut_ = text_.empty();
  if (format_.is_csv && may_have_quotes_ && has(text_, '"')) cut_quoted(end);
  size_ = std::min(text_.size() + 1, input_.ahead().size());
}

void RowReader::try_separator(char separator) {
  format_.separator = separator;
  lines_in_row_ = 1;
  start_row(find_line_end(0));
}

void RowReader::check_row() {
  if (may_have_odd_bytes_ && !is_utf8(text_)) {
    warn(Doubt::Encoding,
         "this is not UTF-8, so its letters will not match yours; convert it, as with iconv -f "
         "cp1252");
  }
  if (format_.is_csv || format_.separator.empty() || !has(text_, '"')) return;
  for (const std::string_view field : fields()) {
    const std::string_view text = trim(field);
    const bool is_whole = text.size() > 1 && text.ends_with('"');
    if (text.starts_with('"')) {
      warn(Doubt::Quoted, is_whole ? "-F leaves the quotes on this field; --csv takes them off"
                                   : "-F has cut a quoted field in two; --csv keeps it whole");
    }
  }
}

void RowReader::cut(std::size_t count) {
  if (format_.has_blanks()) return cut_at_blanks(count);
  const std::string_view between = format_.between();
  while (fields_.size() < count && !is_cut_) {
    std::size_t end = cut_at_;
    if (between.size() == 1) {
      while (end < text_.size() && text_[end] != between[0])
        ++end;  // quicker than memchr, for a field
    } else {
      end += std::min(find_part(text_.substr(end), between), text_.size() - end);
    }
    fields_.emplace_back(text_.data() + cut_at_, end - cut_at_);
    is_cut_ = end == text_.size();
    cut_at_ = end + between.size();
  }
  const bool is_one_field =
      is_cut_ && fields_.size() == 1 && format_.is_csv && !is_given_ && is_settled_;
  if (is_one_field && !guess_separator(text_).empty()) {
    warn(Doubt::Separator,
         "this row has another separator than the first; name the right one with -F");
  }
}

void RowReader::cut_at_blanks(std::size_t count) {
  const char* at = text_.data() + cut_at_;
  const char* const end = text_.data() + text_.size();
  while (fields_.size() < count && !is_cut_) {
    while (at != end && is_gap(*at)) ++at;
    const char* const start = at;
    while (at != end && !is_gap(*at)) ++at;
    if (at != start) fields_.emplace_back(start, static_cast<std::size_t>(at - start));
    is_cut_ = at == end;
  }
  cut_at_ = static_cast<std::size_t>(at - text_.data());
}

// Keeps what a pair of quotes holds, and gives the offset after it. `end` moves on with each line.
std::size_t RowReader::unquote(std::size_t quote, std::size_t& end) {
  for (std::size_t at = quote + 1;;) {
    const std::string_view rest = input_.ahead().substr(at, end - at);
    const std::size_t size = rest.find('"');
    unquoted_ += rest.substr(0, size);
    if (size != npos && !rest.substr(size + 1).starts_with('"')) return at + size + 1;
    unquoted_ += size != npos ? '"' : '\n';
    at = size != npos ? at + size + 2 : end + 1;
    if (size != npos) continue;
    if (at > input_.ahead().size()) {
      Error error(Kind::Syntax, "this quote is never closed",
                  "in CSV, a quote inside a field is written twice");
      error.excerpt = excerpt(quote);
      throw std::move(error);
    }
    ++lines_in_row_;
    end = find_line_end(at);
  }
}

// RFC 4180. Spaces may come before a quote, and a quote in the middle of a field is only itself.
void RowReader::cut_quoted(std::size_t end) {
  const std::string_view between = format_.between();
  const auto rest = [&](std::size_t from) { return input_.ahead().substr(from, end - from); };
  unquoted_.clear();
  ends_.clear();
  for (std::size_t at = 0; at <= end; at += between.size()) {
    const std::size_t quote =
        at + (between[0] == ' ' ? 0 : std::min(rest(at).find_first_not_of(' '), end - at));
    const bool is_quoted = rest(quote).starts_with('"');
    const std::size_t lines_before = lines_in_row_;
    if (is_quoted) at = unquote(quote, end);
    const std::string_view text = rest(at).substr(0, find_part(rest(at), between));
    if (is_quoted && !trim(text).empty() && is_settled_) {
      if (lines_in_row_ != lines_before) {
        Error error(Kind::Syntax,
                    "this quote is not closed until the middle of a field on a later line");
        error.excerpt = excerpt(quote);
        throw std::move(error);
      }
      warn(Doubt::AfterQuote,
           "text follows a closing quote; in CSV, a quote inside a field is written twice");
    }
    ends_.push_back((unquoted_ += text).size());
    at += text.size();
  }
  text_ = input_.ahead().substr(0, end);
  std::size_t from = 0;
  for (const std::size_t to : ends_) {
    fields_.emplace_back(unquoted_.data() + from, to - from);
    from = to;
  }
  is_cut_ = true;
}

const std::vector<std::string_view>& RowReader::fields() {
  if (!is_cut_) cut(SIZE_MAX);
  return fields_;
}

bool RowReader::is_blank() {
  const bool starts_well =
      !text_.empty() && text_[0] > '"' && text_[0] <= '~' && text_[0] != format_.between()[0];
  return !starts_well && !has_more_than(0);
}

bool RowReader::has_more_than(std::size_t count) {
  field(count);
  if (fields_.size() <= count) return false;
  const auto& all = fields();
  return std::any_of(all.begin() + static_cast<std::ptrdiff_t>(count), all.end(),
                     [](std::string_view text) { return !trim(text).empty(); });
}

Excerpt RowReader::excerpt(std::size_t point) const {
  return {input_.name(), {line_, 1}, std::string(input_.ahead().substr(0, point + 200)), point};
}

void RowReader::warn(Doubt kind, std::string_view message) {
  if (warned_.take(kind) && show_warning) show_warning(excerpt(), message);
}

}  // namespace sild
