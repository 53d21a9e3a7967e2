// The hint for a missing ")" names the right line, or none.
#include "reports/unclosed.hpp"

#include <algorithm>

#include "input/reading.hpp"
#include "tests/support.hpp"

namespace {

// As CodeMirror's mode for Scheme does it: the body of a define, let or lambda goes two columns in,
// and any other line goes under the first operand of the list that is open.
std::string as_the_editor_indents(const std::string& text) {
  std::vector<std::size_t> open;
  std::string indented;
  for (std::string line : lines_of(text)) {
    line.replace(0, line.find_first_not_of(' '), open.empty() ? 0 : open.back(), ' ');
    for (std::size_t at = 0; at < line.size() && line[at] != ';'; ++at) {
      if (line[at] == ')' && !open.empty()) open.pop_back();
      if (line[at] != '(') continue;
      const std::size_t end = std::min(line.find_first_of(" ();", at + 1), line.size());
      const std::string head = line.substr(at + 1, end - at - 1);
      const bool has_body = head == "define" || head == "lambda" || head.starts_with("let");
      const std::size_t operand = line.find_first_not_of(' ', end);
      open.push_back(has_body ? at + 2 : operand == std::string::npos ? at + 1 : operand);
    }
    indented += line + "\n";
  }
  return indented;
}

// The definitions before the mistake are run, as they would be.
std::size_t line_named_for(const std::string& text) {
  const Machine machine;
  sild::Input input("program", text);
  try {
    for (sild::Owned form;
         sild::is_true(form = read_program(input, [](std::size_t) { return sild::nowhere; }));) {
      if (sild::brief(form.cell()->value()).starts_with("(define ("))
        release(sild::evaluate(form.cell()));
    }
  } catch (const sild::Error& error) {
    REQUIRE(error.fault == sild::Fault::UnclosedCode);
    return find_missing_close(error).value_or(sild::MissingClose{}).line;
  }
  FAIL("it was read whole: ", text);
  return 0;
}

}  // namespace

TEST_CASE(
    "with each ) of the exercises' answers left out in turn, no line that is named is wrong") {
  std::size_t tried = 0;
  std::size_t named = 0;
  for (const auto& file : std::filesystem::directory_iterator("tests/answers")) {
    const std::string answer = read_file(file);
    const std::string exercise = read_file("examples/exercises" / file.path().filename());
    const std::string checks = "\n" + exercise.substr(exercise.find("(check"));
    for (std::size_t at = answer.find(')'); at != std::string::npos;
         at = answer.find(')', at + 1)) {
      const std::string slip = std::string(answer).erase(at, 1);
      const std::size_t line = lines_of(answer.substr(0, at + 1)).size();
      // It is typed with its checks or without, or into the stub, or indented by hand.
      for (const std::string& text :
           {as_the_editor_indents(slip + checks), as_the_editor_indents(slip),
            as_the_editor_indents(slip) + checks, slip + checks}) {
        const std::size_t found = line_named_for(text);
        CHECK_MESSAGE((found == 0 || found == line), "line ", found, " of\n", text);
        ++tried;
        named += found != 0 ? 1 : 0;
      }
    }
  }
  CHECK(tried > 400);
  CHECK(named > tried * 3 / 4);
}
