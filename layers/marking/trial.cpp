// The two programs run side by side, each in its own order. The homework moves on when the answer
// comes to its copy of a form, so a check meets the definitions that it met in the playground.
#include "marking/trial.hpp"

#include "marking/clock.hpp"
#include "marking/own_names.hpp"
#include "shell/session.hpp"

namespace sild {
namespace {

// The input has been read, and no session is to open it again.
Options without_input(Options options) {
  options.input.reset();
  return options;
}

class Trial {
 public:
  Trial(const Options& options, const Homework& homework, const Answer& answer, Score& score)
      : options_(without_input(options)),
        homework_(homework),
        answer_(answer),
        score_(score),
        tally_(homework, score),
        session_(options_) {
    const Output discard = [](std::string_view) { check_interrupt(); };
    ports = {&input_, discard, discard, [this, report = ports.verdicts](const Verdict& verdict) {
               if (tally_.take(verdict)) report(verdict);
             }};
    session_.hears_error = [this](const Error& error) { score_.note(error.summary()); };
    find_start(homework_text_);
    find_start(*answer_text_);
    for (std::size_t i = 0; i < answer.scratch_from; ++i) {
      for (const std::string& name : answer.forms[i].defined) {
        if (homework.wanted.contains(name)) awaited_.insert(name);
      }
    }
  }

  void run() {
    if (!goes_well([this] { return session_.run_program(); })) return;
    names_.emplace(homework_, answer_);
    catch_up(homework_.forms.size(), /*may_test=*/false);
    for (std::size_t i = 0; i < answer_.scratch_from; ++i) take(answer_.forms[i]);
    catch_up(homework_.forms.size(), /*may_test=*/true);
    tally_.finish(!has_missed_tests_ && !is_out_of_time_);
    // Scratch work can still be the answer's problem.
    for (std::size_t i = answer_.scratch_from; i < answer_.forms.size(); ++i)
      run_own(answer_.forms[i]);
  }

 private:
  // ---- The answer's forms

  void take(const Answer::Form& form) {
    const bool is_repeated = form.is_check && form.original && *form.original < next_;
    if (is_repeated && !tally_.has_held(*form.original))
      return run_as_homework(*answer_text_, *form.original);
    if (form.original) catch_up(*form.original + 1, homework_.tests(form));
    if (!form.original || *form.original >= next_) return run_own(form);
    skip(*answer_text_);
    names_->share_anew(form);
    keep_inputs_in_step();
  }

  void run_own(const Answer::Form& form) {
    for (const std::string& name : form.defined) awaited_.erase(name);
    if (form.is_check) return skip(*answer_text_);
    if (is_out_of_time_) return;
    ports.input = &*own_input_;
    run_next(*answer_text_, [this](Cell* code) {
      names_->adopt(code);
      tally_.begin(code, {});
    });
    if (form.bad_line) find_start(answer_text_.emplace(answer_.path, answer_.text), form.bad_line);
    // One loop that never ends is a slip, and the homework should still have its time.
    if (is_out_of_time_ && !std::exchange(has_had_more_time_, true)) {
      is_out_of_time_ = false;
      restart_clock();
    }
  }

  // The answer has left some reading to the homework's form, and goes on from where that stopped.
  void keep_inputs_in_step() {
    if (std::exchange(unread_, input_.ahead().size()) != input_.ahead().size())
      own_input_.emplace("<input>", input_.ahead());
  }

  // ---- The homework's forms

  // Runs those before `end`, but stops at one that needs a name which the answer has yet to define.
  void catch_up(std::size_t end, bool may_test) {
    for (; next_ < end; ++next_) {
      const Outline& form = homework_.forms[next_];
      const bool waits = has_any(awaited_, form.defined) || has_any(awaited_, form.used);
      if (waits || (homework_.tests(form) && !may_test)) return;
      const bool is_replaced = homework_.is_stub(form) && names_->is_answered(form.name);
      is_replaced ? skip(homework_text_) : run_as_homework(homework_text_, next_);
    }
  }

  void run_as_homework(Input& text, std::size_t number) {
    if (is_out_of_time_) return;
    const Outline& form = homework_.forms[number];
    ports.input = &input_;
    names_->allow(form);
    const bool has_ended = run_next(text, [&](Cell* code) { tally_.begin(code, number); });
    if (!has_ended && homework_.tests(form) && !form.is_check) has_missed_tests_ = true;
    names_->share(form);
  }

  // ---- Either's

  void skip(Input& text) {
    session_.leaves_out = [](Cell*) { return true; };
    if (!is_out_of_time_) session_.run_form(text, false);
  }

  // Whatever stops one form, the next is run all the same.
  bool run_next(Input& text, const std::function<void(Cell* code)>& prepare) {
    session_.leaves_out = [&](Cell* code) { return prepare(code), false; };
    if (goes_well([&] { return session_.run_form(text, false) == Session::Outcome::Ran; }))
      return true;
    set_limits(options_.limits);
    return false;
  }

  bool goes_well(const std::function<bool()>& work) {
    try {
      if (work()) return true;
    } catch (const Exit&) {
      explain("calls exit");
    } catch (const Interrupted&) {
      session_.was_interrupted = true;
    }
    if (std::exchange(session_.was_interrupted, false)) {
      is_out_of_time_ = true;
      explain("LimitError: more than " + std::to_string(seconds_allowed(options_.limits)) +
              " seconds");
    }
    return false;
  }

  void explain(const std::string& problem) {
    if (score_.problem[0] == 0) write_error(problem + "\n");
    score_.note(problem);
  }

  const Options options_;
  const Homework& homework_;
  const Answer& answer_;
  Score& score_;
  Tally tally_;
  Session session_;
  std::optional<OwnNames> names_;
  Input homework_text_{homework_.path, homework_.text};
  std::optional<Input> answer_text_{std::in_place, answer_.path, answer_.text};
  // Each program reads the input for itself, so the answer cannot use up the homework's.
  Input input_{"<input>", homework_.input};
  std::optional<Input> own_input_{std::in_place, "<input>", homework_.input};
  std::size_t unread_ = input_.has() ? input_.ahead().size() : 0;
  std::size_t next_ = 0;  // of the homework's forms
  Names awaited_;
  bool has_missed_tests_ = false;
  bool is_out_of_time_ = false;
  bool has_had_more_time_ = false;
};

}  // namespace

void try_answer(const Options& options, const Homework& homework, const Answer& answer,
                Score& score) {
  Trial(options, homework, answer, score).run();
}

}  // namespace sild
