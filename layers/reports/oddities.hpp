// Follows the lists of a text, word by word, and notes what its author can hardly have meant.
#pragma once

#include <map>
#include <span>

#include "library/library.hpp"
#include "reports/words.hpp"

namespace sild {

struct Oddity {
  enum Weight { Unusual = 1, Unlikely = 3, Wrong = 10 };

  Weight weight;
  const Word* at;
  // These three make a sentence.
  std::string_view before;
  std::string_view name{};
  std::string_view after{};

  bool operator==(const Oddity&) const = default;
};

// Each name that a text defines, and how many operands it takes.
using Arities = std::map<std::string_view, Arity>;
Arities arities_in(std::span<const Word> words);

// A copy goes on from the same point.
class Oddities {
 public:
  Oddities(std::span<const Word> words, const Arities& own, bool is_data)
      : words_(words), own_(own), is_data_(is_data) {}

  std::size_t position() const { return next_; }
  void read_to(std::size_t end);
  // As if a ) came next.
  void close();

  std::vector<Oddity> found;

 private:
  enum class Role { Call, Data, Parameters, Bindings, Binding };
  struct List {
    Role role;
    std::string_view head;    // its first word
    std::size_t indentation;  // the least of a line inside it
    const Word* start;
    Arity arity;
    std::size_t outer_locals;
    std::size_t size = 0;
    std::string_view name{};       // that a define or a named let gives
    std::string_view last_head{};  // of its latest element, or empty for an atom

    bool is_let() const { return head == "let" || head == "let*"; }
    bool has_parameters() const { return head == "define" || head == "lambda" || head == "macro"; }
  };

  std::string_view text_at(std::size_t i) const { return i < words_.size() ? words_[i].text : ""; }
  bool is_local(std::string_view name) const;
  bool is_unbound(const Word& word) const;
  Role role_of(const Word& word) const;
  Arity arity_of(Role role, std::string_view head) const;
  void open(const Word& word);
  void add(const Word& word, std::string_view head);
  void add_at_top(const Word& word);
  void look_at_line(const List& list, const Word& word, std::string_view head);
  void look_at_operand(const List& list, const Word& word);

  std::span<const Word> words_;
  const Arities& own_;
  bool is_data_;
  std::size_t next_ = 0;
  std::vector<List> open_;
  std::vector<std::string_view> locals_;  // those in scope
  std::size_t indentation_ = 0;           // of the present line
  std::size_t top_indentation_ = 0;       // of the latest top-level form
};

}  // namespace sild
