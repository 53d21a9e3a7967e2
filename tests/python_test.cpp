// Answers that Python can check. Each script says how.
#include "tests/support.hpp"

TEST_SUITE_BEGIN("slow");

TEST_CASE("letters change their case, and roots and powers come out, as they do in Python") {
  const Run run = run_process({"python3", "tests/functions_against_python.py", binary()});
  CHECK_MESSAGE(run.status == 0, run.out, run.err);
}

TEST_CASE("integers, decimals and their functions come out as they do in Python") {
  const Run run = run_process({"python3", "tests/numbers_against_python.py", binary()});
  CHECK_MESSAGE(run.status == 0, run.out, run.err);
}

TEST_SUITE_END();
