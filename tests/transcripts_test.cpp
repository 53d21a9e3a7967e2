// Runs each command that a page shows in a ```console block, and compares the output shown.
#include "tests/support.hpp"

namespace {

using Line = std::vector<std::string>::const_iterator;

// A command goes on to the end of its heredoc, or past a line that ends in a backslash.
std::string take_command(Line& line) {
  std::string command = line->substr(2) + "\n";
  const bool heredoc = contains(command, "<<'EOF'");
  while (heredoc ? *line != "EOF" : line->ends_with('\\')) command += *++line + "\n";
  ++line;
  return command;
}

// A command that installs packages cannot run inside the tests; .ci/run does what it does. The
// Makefile builds the kernel alone, for kernel_test.cpp.
bool is_set_up(const std::string& line) {
  return contains(line, "apt-get install") || contains(line, "g++ -std=c++20 *.cpp");
}

int check_page(const std::filesystem::path& page) {
  const Folder folder;
  const std::vector<std::string> lines = lines_of(read_file(page));
  int commands = 0;
  for (auto line = lines.begin(); line != lines.end(); ++line) {
    if (*line == "```sh") {
      while (*++line != "```") CHECK_MESSAGE(is_set_up(*line), "not in a console block: ", *line);
    }
    if (*line != "```console") continue;
    for (++line; *line != "```"; ++commands) {
      const std::string command = take_command(line);
      std::string shown;
      for (; *line != "```" && !line->starts_with("$ "); ++line) shown += *line + "\n";
      INFO(page.string(), ": ", command);
      if (sanitized && contains(command, "--max-memory")) continue;  // which it cannot enforce
      CHECK(run_shell(command, folder).out == shown);
    }
  }
  return commands;
}

}  // namespace

TEST_CASE("the README shows what its commands print") { CHECK(check_page("README.md") > 0); }

TEST_CASE("the docs show what their commands print") {
  int commands = 0;
  for (const auto& entry : std::filesystem::directory_iterator("docs")) {
    if (entry.path().extension() == ".md") commands += check_page(entry.path());
  }
  CHECK(commands > 0);
}

TEST_CASE("transcripts: the command line") {
  CHECK(check_page("tests/transcripts/command-line.md") > 0);
}
TEST_CASE("transcripts: errors") { CHECK(check_page("tests/transcripts/errors.md") > 0); }
TEST_CASE("transcripts: examples") { CHECK(check_page("tests/transcripts/examples.md") > 0); }
TEST_CASE("transcripts: views") { CHECK(check_page("tests/transcripts/views.md") > 0); }

TEST_CASE("the manual page and the command-line page name every option") {
  std::string manual = read_file("docs/sild.1");
  std::erase(manual, '\\');
  const std::string page = read_file("docs/command-line.md");
  for (const std::string& line : lines_of(run_process({binary(), "--help"}).out)) {
    if (line.find("--") != 6) continue;
    const std::string option = line.substr(6, line.find(' ', 6) - 6);
    CHECK_MESSAGE(contains(manual, option), option);
    CHECK_MESSAGE(contains(page, option), option);
  }
}

TEST_CASE("the picture of sharing is what --dot prints") {
  CHECK(run_sild({"--dot", "(define xs '(b c)) (list xs (cons 'a xs))"}).out ==
        read_file("docs/sharing.dot"));
}

TEST_CASE("the README quotes eval and apply as they stand") {
  const std::string page = read_file("README.md");
  const std::size_t start = page.find("```cpp\n") + 7;
  const std::string quoted = page.substr(start, page.find("```", start) - start);
  CHECK(contains(quoted, "Value eval("));
  CHECK(contains(quoted, "Value apply("));
  for (const std::string& part :
       {quoted.substr(0, quoted.find("\n\n")), quoted.substr(quoted.find("\n\n"))})
    CHECK(contains(read_file("eval.cpp"), part));
}
