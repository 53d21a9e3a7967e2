#include "reports/unclosed.hpp"

#include <algorithm>
#include <numeric>

#include "reports/oddities.hpp"

namespace sild {
namespace {

// A ) is tried after each of this many words, up to the first one that is plainly wrong and a
// little beyond. So a long text takes no longer than a short one.
constexpr std::size_t words_before = 600;
constexpr std::size_t words_after = 100;
constexpr std::size_t words_to_judge_by = 600;

struct Repair {
  int oddness;
  const Word* after;
  std::vector<Oddity> left;
};

std::size_t first_wrong_word(Oddities reading, std::size_t count) {
  const auto is_wrong = [](const Oddity& oddity) { return oddity.weight == Oddity::Wrong; };
  while (reading.position() < count &&
         std::none_of(reading.found.begin(), reading.found.end(), is_wrong)) {
    reading.found.clear();
    reading.read_to(reading.position() + 1);
  }
  return reading.position();
}

// Those that leave the text least odd, in its order. `reading` is left at the end of what was read.
std::vector<Repair> best_repairs(Oddities& reading, std::span<const Word> words) {
  const std::size_t wrong = first_wrong_word(reading, words.size());
  const std::size_t end = std::min(wrong + words_to_judge_by, words.size());
  reading.read_to(wrong - std::min(wrong, words_before));
  reading.found.clear();
  std::vector<Repair> best;
  while (reading.position() < std::min(wrong + words_after, end)) {
    const Word& word = words[reading.position()];
    reading.read_to(reading.position() + 1);
    Oddities trial = reading;
    trial.close();
    trial.read_to(end);
    const int oddness = std::accumulate(trial.found.begin(), trial.found.end(), 0,
                                        [](int sum, const Oddity& x) { return sum + x.weight; });
    if (!best.empty() && oddness < best[0].oddness) best.clear();
    if (best.empty() || oddness == best[0].oddness)
      best.push_back({oddness, &word, std::move(trial.found)});
  }
  reading.read_to(end);
  return best;
}

// The worst thing that a repair has mended.
std::string clue_for(const Repair& repair, std::vector<Oddity> found) {
  std::erase_if(found, [&](const Oddity& oddity) {
    return std::find(repair.left.begin(), repair.left.end(), oddity) != repair.left.end();
  });
  const auto worst =
      std::max_element(found.begin(), found.end(),
                       [](const Oddity& a, const Oddity& b) { return a.weight < b.weight; });
  if (worst == found.end()) return "it fits on no other";
  return std::string(worst->before) + clip(worst->name, 60) + std::string(worst->after);
}

}  // namespace

std::optional<MissingClose> find_missing_close(const Error& error) {
  constexpr std::size_t longest = 200'000;
  if (!error.excerpt) return {};
  const Excerpt& form = *error.excerpt;
  const std::vector<Word> words = words_of(std::string_view(form.text).substr(0, longest));
  if (words.empty()) return {};
  if (form.text.find('\n', form.point) >= form.text.find_last_not_of(" \t\n"))
    return MissingClose{form.position().line, ""};
  const Arities own = arities_in(words);
  Oddities reading(words, own, error.fault == Fault::UnclosedData);
  if (form.text.size() > longest && first_wrong_word(reading, words.size()) == words.size())
    return {};
  const std::vector<Repair> best = best_repairs(reading, words);
  const auto line_of = [&](const Repair& repair) {
    return form.position(repair.after->at + repair.after->text.size() - 1).line;
  };
  if (line_of(best.front()) != line_of(best.back())) return {};
  return MissingClose{line_of(best.back()), clue_for(best.back(), reading.found)};
}

}  // namespace sild
