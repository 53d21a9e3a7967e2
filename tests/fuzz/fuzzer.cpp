// libFuzzer's entry. The variable SILD_FUZZ chooses the target: "reader" or "evaluator".
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  static const char* const target = std::getenv("SILD_FUZZ");
  const bool reader = target != nullptr && std::string_view(target) == "reader";
  if (!(reader ? reader_holds({data, size}) : evaluator_holds({data, size}))) std::abort();
  return 0;
}
