#include "shell/homework.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <map>
#include <optional>
#include <vector>

#include "reports/code.hpp"
#include "shell/session.hpp"
#include "views/screen.hpp"

namespace sild {
namespace {

// ---- What a top-level form holds

bool is_check(Value form) { return is_marked(form, "check"); }

std::optional<std::string> name_defined_by(Value form) {
  if (form.type != Type::List || head_of(form.cell()) != "define" || form.cell()->next == nullptr)
    return {};
  const Value name = form.cell()->next->value();
  return name.type == Type::List ? head_of(name.cell()) : brief(name);
}

struct Contents {
  std::vector<const Cell*> checks;
  bool quotes_check = false;
  std::set<std::string> library_names;

  explicit Contents(Value top) {
    for (std::vector<std::pair<Value, bool>> work = {{top, false}}; !work.empty();) {
      const auto [x, is_quoted] = work.back();
      work.pop_back();
      if (x.type == Type::Label && !is_quoted && is_library_name(x.text()))
        library_names.emplace(x.text());
      if (x.type != Type::List) continue;
      const Cell* form = x.cell();
      if (is_check(x) && is_quoted) quotes_check = true;
      if (is_check(x) && !is_quoted && (form == top.cell() || has_length(form, 3)))
        checks.push_back(form);
      const std::string head = form->type == Type::List ? "" : head_of(form);
      for (const Cell* each = form; each != nullptr; each = each->next)
        work.emplace_back(each->value(), is_quoted || head == "quote" || head == "quasiquote");
    }
  }
};

std::string whole_text(const std::string& path, const std::string& encoding) {
  File file(path, encoding);
  std::string text;
  for (std::string more; !(more = file.read()).empty();) text += more;
  return text;
}

// The input has been read, and no session is to open it again.
Options without_input(Options options) {
  options.input.reset();
  return options;
}

// ---- The time limit

// A limit on steps does not bound the time of one step, so it only makes this longer.
unsigned seconds_allowed(const Limits& limits) {
  return 10 + static_cast<unsigned>(
                  std::min<std::uint64_t>(limits.steps.value_or(0) / 1'000'000, 1'000'000));
}

// The run is interrupted, as by Ctrl-C. If it goes on all the same, the next alarm is fatal.
void start_clock(unsigned seconds) {
  struct sigaction action {};
  action.sa_handler = [](int) {
    interrupt();
    std::signal(SIGALRM, SIG_DFL);
    alarm(3);
  };
  sigaction(SIGALRM, &action, nullptr);
  alarm(seconds);
}

// ---- One answer

class Marking {
 public:
  Marking(const Options& options, const Homework& homework, Score& score)
      : options_(without_input(options)),
        homework_(homework),
        score_(score),
        session_(options_),
        input_("<input>", homework.input),
        report_verdict_(ports.verdicts) {
    const Output discard = [](std::string_view) { check_interrupt(); };
    ports = {&input_, discard, discard, [this](const Verdict& verdict) { take(verdict); }};
    session_.hears_error = [this](const Error& error) { score_.note(error.summary()); };
    before_definition = [this](Value name) { guard(name); };
  }
  Marking(const Marking&) = delete;
  Marking& operator=(const Marking&) = delete;
  ~Marking() { before_definition = nullptr; }

  // The playground's run of an answer that stops has got through only the checks before that point.
  // So only as many of the homework's are run.
  void run(const std::string& path) {
    start_clock(seconds_allowed(options_.limits));
    const bool has_ended = finishes([&] { return session_.run_program() && run_answer(path); });
    if (!has_ended && own_checks_ == 0) return;
    if (!has_ended) {
      set_limits(options_.limits);
      start_clock(seconds_allowed(options_.limits));
    }
    const std::size_t allowed = has_ended ? SIZE_MAX : own_checks_;
    score_.has_ended = finishes([&] { return run_homework(allowed); }) && has_ended;
    // A check inside another form may be run many times, so it has not held until the very end.
    if (score_.has_ended) {
      for (const Check& check : checks_)
        score_.held += !check.is_top_level && check.holds == true ? 1U : 0U;
    }
    if (score_.held < score_.checks) score_.note("a check was never reached");
  }

 private:
  struct Check {
    std::string operand;
    bool is_top_level = false;
    std::optional<bool> holds{};
  };

  bool finishes(const std::function<bool()>& work) {
    try {
      if (work()) return true;
    } catch (const Exit&) {
      explain("calls exit");
    } catch (const Interrupted&) {
      session_.was_interrupted = true;
    }
    if (std::exchange(session_.was_interrupted, false))
      explain("LimitError: more than " + std::to_string(seconds_allowed(options_.limits)) +
              " seconds");
    return false;
  }

  void explain(const std::string& problem) {
    if (score_.problem[0] == 0) write_error(problem + "\n");
    score_.note(problem);
  }

  bool run_answer(const std::string& path) {
    File file(path, options_.program_encoding);
    Input answer(path, [&] {
      try {
        return file.read();
      } catch (const Exit&) {
        score_.note("cannot be read");
        throw;
      }
    });
    part_ = Part::Answer;
    session_.leaves_out = [this](Value form) { return is_check(form) && ++own_checks_ > 0; };
    return session_.run(answer, false);
  }

  bool run_homework(std::size_t allowed) {
    part_ = Part::Homework;
    session_.leaves_out = [this, allowed](Value form) mutable {
      if (allowed == 0) return true;
      allowed -= is_check(form) ? 1U : 0U;
      const Contents contents(form);
      if (form.type == Type::List) first_place_ = std::min(first_place_, form.cell()->place);
      for (const Cell* check : contents.checks) {
        at_place_[check->place] = checks_.size();
        checks_.push_back(
            {check->next != nullptr ? brief(check->next->value()) : "", check == form.cell()});
      }
      const std::optional<std::string> name = name_defined_by(form);
      return name && answered_.contains(*name) && contents.checks.empty() && !contents.quotes_check;
    };
    Input input(homework_.path, homework_.text);
    return session_.run(input, false);
  }

  // It is asked at every definition, since eval or a macro can make one at any time.
  void guard(Value name) {
    const std::string text = brief(name);
    const bool is_fixed = text == "check" || text.starts_with('#') || is_number(name);
    if (part_ == Part::Loads) return;
    if (is_fixed && !homework_.defined.contains(text))
      throw Error(Kind::Plain, "an answer may not define " + text);
    if (part_ != Part::Answer || !answered_.insert(text).second) return;
    if (options_.warnings && homework_.used.contains(text) && !homework_.defined.contains(text))
      write_error("note: the homework uses " + text + ", and gets the answer's own\n");
  }

  void take(const Verdict& verdict) {
    if (part_ != Part::Homework) return;
    if (!at_place_.contains(verdict.place)) {
      if (!homework_.builds_checks || verdict.place < first_place_) return;
      at_place_[verdict.place] = checks_.size();
      checks_.push_back({"a check"});
      ++score_.checks;
    }
    Check& check = checks_[at_place_[verdict.place]];
    if (check.holds == false) return;
    check.holds = verdict.holds;
    if (!verdict.holds)
      score_.note(check.operand + " gave " + brief(verdict.got) + " and not " +
                  brief(verdict.expected));
    report_verdict_(verdict);
    if (check.is_top_level) score_.held += verdict.holds ? 1 : 0;
  }

  enum class Part { Loads, Answer, Homework };

  const Options options_;
  const Homework& homework_;
  Score& score_;
  Session session_;
  Input input_;
  std::function<void(const Verdict&)> report_verdict_;
  Part part_ = Part::Loads;
  std::set<std::string> answered_;  // the names that the answer has defined
  std::size_t own_checks_ = 0;      // that it has got past
  std::vector<Check> checks_;
  std::map<Place, std::size_t> at_place_;
  Place first_place_ = last_place;  // of the homework
};

}  // namespace

Homework read_homework(const Options& options) {
  Homework homework;
  homework.path = options.homework.value_or("");
  homework.text = whole_text(homework.path, options.program_encoding);
  if (options.input) homework.input = whole_text(*options.input, options.encoding);
  const Options plain;
  Session session(plain);
  session.leaves_out = [&](Value form) {
    Contents contents(form);
    homework.checks += contents.checks.size();
    homework.builds_checks = homework.builds_checks || contents.quotes_check;
    homework.used.merge(contents.library_names);
    if (const std::optional<std::string> name = name_defined_by(form))
      homework.defined.insert(*name);
    return true;
  };
  Input input(homework.path, homework.text);
  if (!session.run(input, false)) give_up(2, "nothing is marked, for the homework has an error");
  if ((homework.checks == 0 && !homework.builds_checks) || homework.defined.contains("check")) {
    give_up(2, homework.path + " has no check to mark with",
            "The homework comes first, and holds forms such as (check (double 2) 4).");
  }
  return homework;
}

void Score::note(const std::string& new_problem) {
  if (problem[0] == 0)
    clip(printable(new_problem), problem.size() - 10).copy(problem.data(), problem.size() - 1);
}

void mark_answer(const Options& options, const Homework& homework, const std::string& path,
                 Score& score) {
  Marking(options, homework, score).run(path);
}

}  // namespace sild
