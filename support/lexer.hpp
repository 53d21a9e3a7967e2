// Text to tokens, for the reader.
#pragma once

#include <functional>

#include "support/input.hpp"

namespace sild {

struct Token {
  enum Kind : std::uint32_t { End, Open, Close, Quote, Word, String };

  Kind kind : 8;
  Place origin : 24;
  std::uint32_t at;  // its offset within the datum
};

// Gives the origin for the token at an offset.
using Marker = std::function<Place(std::uint32_t at)>;

// Serves for one datum.
class Lexer {
 public:
  // Data has no places, and is read more leniently than a program.
  static Lexer of_data(Input& input) { return {input, nullptr}; }
  static Lexer of_program(Input& input, const Marker& marker) { return {input, &marker}; }

  // `depth` lists are open.
  Token next(std::size_t depth);
  // Of the latest token: a word, the contents of a string, or the name that a quote mark stands
  // for.
  std::string_view text() const { return text_; }

  [[noreturn]] void refuse_stray(Token close) const;
  [[noreturn]] void refuse_unfinished(Token opener) const;
  // In a program, (a . b) is a habit from a Lisp that has dotted pairs.
  void refuse_if_dot(Token before_last) const;

 private:
  Lexer(Input& input, const Marker* marker) : input_(input), marker_(marker) {}

  bool is_data() const { return marker_ == nullptr; }
  Token::Kind scan(std::size_t at);
  Token::Kind quote_mark(std::size_t at);
  Token::Kind word(std::size_t at);
  Token::Kind string(std::size_t at);
  void escape(std::size_t at);
  void skip_character();
  [[noreturn]] void refuse(std::size_t at, std::string message, std::string hint) const;
  [[noreturn]] void refuse_unclosed(std::size_t at, const std::string& what) const;

  Input& input_;
  const Marker* marker_;
  std::string_view text_;
  std::string string_;
};

// Skips spaces and comments, and says whether anything follows them.
bool skip_blanks(Input& input);
// Whether a character separates tokens.
bool is_space(char32_t c);
// Appends a string in quotes, as the lexer would read it back.
void write_string(std::string_view string, std::string& text);

}  // namespace sild
