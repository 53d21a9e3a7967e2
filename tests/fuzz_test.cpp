// The fuzzer's properties, on the inputs that are kept in tests/fuzz/inputs/.
#include "tests/fuzz/targets.hpp"
#include "tests/support.hpp"

TEST_CASE("the fuzzer's kept inputs") {
  for (const auto& entry : std::filesystem::directory_iterator("tests/fuzz/inputs")) {
    INFO(entry.path().string());
    CHECK(reader_holds(read_file(entry.path())));
    CHECK(evaluator_holds(read_file(entry.path())));
  }
}
