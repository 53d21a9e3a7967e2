// What the reader reads from, and what it gives.
#pragma once

#include <string>
#include <string_view>

#include "cell.hpp"

namespace sild {

// The smallest piece of text that means something: a parenthesis, a quote mark, a word or a string.
struct Token {
  enum Kind { Open, Close, Quote, Word, String, Fault };

  Kind kind;
  std::size_t at;           // its offset in the source
  std::string_view text{};  // a word, what a string holds, or the name that a quote mark stands for
  Place place = nowhere;
};

// Text that may arrive bit by bit. The virtual functions are hooks, and here they do nothing.
class Source {
 public:
  explicit Source(std::string text = {}) : text_(std::move(text)) {}
  virtual ~Source() = default;

  // Whether `count` more bytes are to be had.
  bool has(std::size_t count = 1) {
    while (ahead().size() < count) {
      if (!fetch()) return false;
    }
    return true;
  }
  std::string_view ahead() const { return {text_.data() + at_, text_.size() - at_}; }
  void skip(std::size_t count = 1) { at_ += count; }

  // Offsets count from `start_`.
  std::size_t offset() const { return at_ - start_; }
  std::string_view since(std::size_t from) const {
    return {text_.data() + start_ + from, offset() - from};
  }

  // What has been read so far is no longer needed.
  virtual void forget() {}
  // Sees each token, and may give it a place. `depth` lists are open.
  virtual void inspect(Token&, std::size_t /*depth*/) {}
  // Whether to read on past an unknown escape, or the dot in (a . b).
  enum class Lapse { Escape, Dot };
  virtual bool excuses(Lapse, std::size_t /*at*/) { return false; }

  std::size_t fault_at = 0;  // the offset at which reading has failed

 protected:
  // Adds to the text, or says that it has ended.
  virtual bool fetch() { return false; }

  std::string text_;
  std::size_t start_ = 0;
  std::size_t at_ = 0;
};

// A datum is one whole atom or list. This gives a list that holds the next datum alone; or the
// empty list at the end of the source; or `failed`.
Value read(Source& source);

// Skips spaces and comments, and says whether anything follows them. Between data, the source may
// forget them.
bool skip_blanks(Source& source, bool is_between_data = true);

// In a string, \ and one of these letters stands for the character below it.
inline constexpr std::string_view escape_letters = "ntr\"\\";
inline constexpr std::string_view escape_meanings = "\n\t\r\"\\";

}  // namespace sild
