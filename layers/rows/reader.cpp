#include "rows/reader.hpp"

#include <algorithm>
#include <array>

#include "rows/formulas.hpp"
#include "rows/separator.hpp"
#include "runtime/text.hpp"

namespace sild {
namespace {

constexpr std::size_t npos = std::string_view::npos;

bool is_gap(char c) { return c == ' ' || c == '\t'; }
bool has(std::string_view text, char c) { return text.find(c) != npos; }

std::string_view without_gaps(std::string_view text) {
  while (!text.empty() && is_gap(text.front())) text.remove_prefix(1);
  while (!text.empty() && is_gap(text.back())) text.remove_suffix(1);
  return text;
}

}  // namespace

void refuse_row(Excerpt where, std::string message, std::string hint) {
  Error error(Kind::Plain, std::move(message), std::move(hint));
  error.excerpt = std::move(where);
  throw std::move(error);
}

RowReader::RowReader(Input& input, Format format)
    : input_(input),
      format_(std::move(format)),
      is_guessed_(format_.is_csv && format_.separator.empty()),
      is_settled_(!is_guessed_) {
  input_.forget();
  line_ = input_.excerpt(0).position().line;
  // Excel may name the separator on a first line of its own.
  if (!format_.is_csv || !(input_.starts_with("sep=") || input_.starts_with("\"sep="))) return;
  std::string line(input_.look_ahead("\n"));
  std::erase_if(line, [](char c) { return c == '"' || c == '\n'; });
  if (line.size() < 5 || line.find_first_not_of(line[4], 4) != npos) return;
  if (std::exchange(is_guessed_, false)) format_.separator = line.substr(4, 1);
  is_settled_ = has_sep_line_ = true;
  input_.line();
  ++line_;
}

static bool says_total(std::string_view text) {
  return find_part(text, "otal") != npos || find_part(text, "OTAL") != npos;
}

bool RowReader::may_say_total() {
  if (!may_have_totals_.has_value()) may_have_totals_ = says_total(input_.ahead());
  return *may_have_totals_ && says_total(text_);
}

void RowReader::refuse_if_packed() {
  struct Packing {
    std::string_view start, what, cure;
  };
  constexpr std::string_view save = "save the sheet as CSV";
  for (const auto& [start, what, cure] :
       {Packing{"\x1F\x8B", "compressed by gzip", "pipe it in, with zcat FILE | sild ..."},
        {"\xFD\x37zXZ", "compressed by xz", "pipe it in, with xzcat FILE | sild ..."},
        {"BZh91AY&SY", "compressed by bzip2", "pipe it in, with bzcat FILE | sild ..."},
        {"(\xB5/\xFD", "compressed by zstd", "pipe it in, with zstdcat FILE | sild ..."},
        {"PK\3\4", "a zip file, as an xlsx or ods sheet is",
         "save the sheet as CSV, or unzip the file"},
        {"\xD0\xCF\x11\xE0", "an xls sheet, or another such document", save}}) {
    if (!input_.ahead().starts_with(start)) continue;
    refuse_row({input_.name(), {}, ""}, "this is not text: it is " + std::string(what),
               std::string(cure));
  }
  // In UTF-16, every other byte of a Latin text is 0.
  const std::string_view start =
      input_.ahead().substr(0, std::min<std::size_t>(input_.ahead().find('\n'), 4));
  if (start.size() == 4 && ((start[0] == 0 && start[2] == 0) || (start[1] == 0 && start[3] == 0))) {
    refuse_row({input_.name(), {}, ""},
               "this is not UTF-8: it may be UTF-16, with no byte-order mark",
               std::string("if so, add --encoding ") + (start[0] == 0 ? "UTF-16BE" : "UTF-16LE"));
  }
}

void RowReader::expect_header() {
  if (format_.has_blanks()) is_guessed_ = true, is_settled_ = false;
}

std::vector<Glimpse> RowReader::rows_ahead(std::size_t count, bool waits) {
  return rows_from(size_, count, is_settled_ ? format_ : Format{"", format_.is_csv}, waits);
}

std::vector<Glimpse> RowReader::rows_from(std::size_t from, std::size_t count, const Format& format,
                                          bool waits) {
  constexpr std::size_t most_bytes = 1'000'000;
  const char* const before = input_.ahead().data();
  std::size_t end = from;
  for (std::size_t lines = 0, start = from;
       lines < count && end < from + most_bytes &&
       (waits ? input_.has(end + 1) : end < input_.ahead().size());) {
    if (input_.ahead()[end++] != '\n') continue;
    const std::string_view line = trim(input_.ahead().substr(start, end - start));
    lines += line.find_first_not_of(format.separator + " \t,;\"") == npos ? 0U : 1U;
    start = end;
  }
  may_have_quotes_ = may_have_odd_bytes_ = true;
  may_have_totals_.reset();
  if (input_.ahead().data() != before && size_ > 0) cut_again();  // for its text has moved
  std::vector<Glimpse> rows;
  Input copy("", input_.ahead().substr(from, end - from));
  try {
    RowReader trial(copy, format);
    if (!is_settled_) trial.expect_header();
    for (trial.is_trial_ = true; trial.next();) {
      if (!trial.is_blank()) rows.push_back(trial.glimpse());
    }
  } catch (const Error& error) {
    if (error.kind != Kind::Syntax) throw;  // a row that is cut short is left out
  }
  return rows;
}

// Of several, it takes the first that gives the first rows an even width. Another that does so is a
// rival, unless it makes under half as many cuts.
void RowReader::choose_separator(std::size_t end) {
  if (!format_.is_csv) {
    const std::string_view line = without_gaps(input_.ahead().substr(0, end));
    format_.separator = has(line, '\t') && line.find("\t\t") == npos ? "\t" : "";
    return;
  }
  rival = 0;
  // A first field in quotes may go on for some lines.
  for (std::size_t lines = 1;
       lines < 100 && input_.ahead().starts_with('"') && end < input_.ahead().size(); ++lines) {
    const std::string_view start = input_.ahead().substr(0, end);
    if (!separators_in(start).empty() || std::count(start.begin(), start.end(), '"') % 2 == 0)
      break;
    end = find_line_end(end + 1);
  }
  const std::string candidates = separators_in(input_.ahead().substr(0, end));
  format_.separator = candidates.substr(0, 1);
  if (candidates.size() < 2 || is_trial_) return;
  const bool commas_count = !has_only_weak_commas(input_.ahead().substr(0, end));
  std::string even;
  std::size_t cuts = 0;  // that the first of those makes in a row
  for (const char separator : candidates) {
    const std::vector<Glimpse> rows = rows_from(0, 10, {{separator}, true}, true);
    const std::size_t width = rows.empty() ? 0 : rows[0].fields.size();
    const auto is_as_wide = [&](const Glimpse& row) { return row.fields.size() == width; };
    if (rows.size() < 2 || !std::all_of(rows.begin(), rows.end(), is_as_wide)) continue;
    if (even.empty()) cuts = width - 1;
    if (2 * (width - 1) >= cuts) even += separator;
  }
  if (!even.empty()) format_.separator = even.substr(0, 1);
  if (!commas_count) std::erase(even, ',');
  if (even.size() > 1) rival = even[1];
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
    may_have_odd_bytes_ = is_long || !is_ascii(input_.ahead());
    may_have_totals_.reset();
  }
}

bool RowReader::next() {
  input_.skip(std::exchange(size_, 0));
  line_ += std::exchange(lines_in_row_, 1);
  std::size_t end = input_.ahead().find('\n');
  if (end == npos) end = find_line_end(input_.ahead().size());
  if (input_.ahead().empty()) return false;
  if (line_ == 1 && !is_trial_) refuse_if_packed();
  if (may_have_odd_bytes_ && input_.ahead().starts_with(byte_order_mark)) {  // as after cat
    input_.skip(byte_order_mark.size());
    end -= byte_order_mark.size();
  }
  if (!is_settled_) choose_separator(end);
  start_row(end);
  return true;
}

void RowReader::start_row(std::size_t end) {
  text_ = input_.ahead().substr(0, end);
  fields_.clear();
  cut_at_ = 0;
  is_cut_ = text_.empty();
  has_loose_quote_ = false;
  if (format_.is_csv && may_have_quotes_ && has(text_, '"')) cut_quoted(end);
  size_ = std::min(text_.size() + 1, input_.ahead().size());
}

void RowReader::try_separator(std::string separator) {
  format_.separator = std::move(separator);
  cut_again();
}

void RowReader::cut_again() {
  lines_in_row_ = 1;
  start_row(find_line_end(0));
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
    std::string_view field(text_.data() + cut_at_, end - cut_at_);
    if (format_.is_csv || is_guessed_) field = without_gaps(field);
    fields_.push_back(format_.is_csv ? without_guard(field) : field);
    is_cut_ = end == text_.size();
    cut_at_ = end + between.size();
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
    if (is_quoted && !trim(text).empty() && is_settled_ && lines_in_row_ != lines_before) {
      Error error(Kind::Syntax,
                  "this quote is not closed until the middle of a field on a later line");
      error.excerpt = excerpt(quote);
      throw std::move(error);
    }
    has_loose_quote_ = has_loose_quote_ || (is_quoted && !trim(text).empty());
    ends_.push_back((unquoted_ += without_gaps(text)).size());
    at += text.size();
  }
  text_ = input_.ahead().substr(0, end);
  std::size_t from = 0;
  for (const std::size_t to : ends_) {
    fields_.push_back(without_guard({unquoted_.data() + from, to - from}));
    from = to;
  }
  is_cut_ = true;
}

const std::vector<std::string_view>& RowReader::fields() {
  if (!is_cut_) cut(SIZE_MAX);
  return fields_;
}

void RowReader::drop_empty_fields() {
  fields();
  std::erase(fields_, std::string_view());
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

}  // namespace sild
