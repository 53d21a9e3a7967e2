// Bytes, as people save them, to UTF-8 text whose lines end in LF.
#pragma once

#include <functional>
#include <string>
#include <string_view>

#include "library/error.hpp"

namespace sild {

// Asks for bytes only when it has none left, so a pipe is answered as it arrives.
class Input {
 public:
  // Gives the next bytes, or none at the end.
  using Supply = std::function<std::string()>;

  Input(std::string name, Supply supply) : name_(std::move(name)), supply_(std::move(supply)) {}
  Input(std::string name, std::string_view bytes);

  const std::string& name() const { return name_; }

  // Whether `count` more bytes are to be had.
  bool has(std::size_t count = 1) { return at_ + count <= text_.size() || fetch(count); }
  std::string_view ahead() const { return {text_.data() + at_, text_.size() - at_}; }
  void skip(std::size_t count = 1) { at_ += count; }
  bool starts_with(std::string_view text);
  bool at_line_start() const { return at_ == 0 || text_[at_ - 1] == '\n'; }
  // Consumes the rest of the line and its end. The view is good until the next call.
  std::string_view line();

  // Text stays in memory from the last call of `begin`, and offsets count from there.
  void begin();
  std::size_t offset() const { return at_ - start_; }
  std::string_view since(std::size_t from) const {
    return {text_.data() + start_ + from, offset() - from};
  }
  // That text, with some of what surrounds it on its first and last lines.
  Excerpt excerpt(std::size_t point) const;

  // Goes on after an end of input, as a terminal does.
  void resume(Supply supply);

  Output copy;          // if it is set, it gets all of the text
  unsigned warned = 0;  // a bit for each kind of warning that has been shown

 private:
  enum class Encoding { Unknown, Utf8, Utf16Little, Utf16Big };

  bool fetch(std::size_t count);
  void detect_encoding();
  std::string decode_utf16();
  void append(std::string_view utf8);

  std::string name_;
  Supply supply_;
  std::string bytes_;  // not decoded yet
  Encoding encoding_ = Encoding::Unknown;
  bool after_cr_ = false;
  bool ended_ = false;
  std::string text_;
  std::size_t start_ = 0;
  std::size_t at_ = 0;
  Position position_;  // of `start_`
};

}  // namespace sild
