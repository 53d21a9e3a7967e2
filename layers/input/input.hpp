// UTF-8, as people save it, to text whose lines end in LF.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "runtime/error.hpp"
#include "runtime/once.hpp"
#include "runtime/values.hpp"

namespace sild {

enum class Foreign : unsigned;  // the kinds of warning, in foreign.hpp

inline constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

// Gives the place of the token at an offset.
using Marker = std::function<Place(std::size_t at)>;

// Notices the dot of (a . b), which other Lisps read as a pair.
struct Dots {
  struct List {
    std::size_t depth;
    std::optional<std::size_t> last;  // the position of its newest element, if that is a dot
    std::optional<std::size_t> before_last;
  };
  std::vector<List> lists;  // those that are open, and have had a dot

  // Passes a token. If that closes such a pair, gives the position of its dot.
  std::optional<std::size_t> pass(const Token& token, std::size_t open);
};

// Asks for bytes only when it has none left, so a pipe is answered as it arrives.
class Input final : public Source {
 public:
  // Gives the next bytes, or none at the end.
  using Supply = std::function<std::string()>;

  static constexpr std::size_t longest_text = std::size_t{256} << 20U;  // of a form or a line

  Input(std::string name, Supply supply) : name_(std::move(name)), supply_(std::move(supply)) {}
  Input(std::string name, std::string_view bytes);

  const std::string& name() const { return name_; }

  // Offsets count from the last call of `forget`.
  std::size_t offset() const { return at_ - start_; }
  std::string_view since(std::size_t from) const { return behind(start_ + from); }
  // Skips blanks and comments, forgets them, and says whether anything follows them.
  bool skip_to_datum();

  bool at_line_start() const { return at_ == 0 || text_[at_ - 1] == '\n'; }
  // Consumes the rest of the line and its end. The view is good until the next call.
  std::string_view line();

  // The line that `read-line` gives. The line of the form that calls it does not count, if only
  // blanks or a comment are left of it.
  std::optional<std::string_view> answer();
  bool follows_form = false;
  // Whether the text ahead has this word. It waits for the end, or for that many bytes.
  bool mentions(std::string_view word, std::size_t within);
  // Waits for what is ahead, up to and including the first of `stops`, or else 2,000 bytes.
  std::string_view look_ahead(std::string_view stops);

  // Text stays in memory from the last call of this, and offsets count from there.
  void forget();
  // That text, with some of what surrounds it on its first and last lines.
  Excerpt excerpt(std::size_t point) const;

  // Goes on after an end of input, as a terminal does.
  void resume(Supply supply);

  // reading.cpp has these four. Without a marker, what is read is data.
  std::string_view take() override;
  void inspect(Token& token, std::size_t open) override;
  [[noreturn]] void refuse(std::size_t offset, std::string message, std::string hint = {}) const;
  void point_out(Error& error, std::size_t offset) const;
  std::size_t offset_of(std::size_t position) const { return position - start_; }
  const Marker* marker = nullptr;
  Dots dots;

  Output copy;  // if it is set, it gets all of the text
  Once<Foreign> warned;

 private:
  bool fetch() override;
  void append(std::string_view utf8);

  std::string name_;
  Supply supply_;
  std::string bytes_;  // not in the text yet
  bool is_at_start_ = true;
  std::size_t start_ = 0;
  std::optional<std::size_t> backslash_;  // the first in this token that `take` has passed
  bool is_between_data_ = false;
  bool after_cr_ = false;
  bool ended_ = false;
  Position position_;  // of `start_`
};

}  // namespace sild
