// libFuzzer's entry. The variable SILD_FUZZ chooses the target by its name.
#include <cstdlib>

#include "tests/fuzz/targets.hpp"

extern "C" int LLVMFuzzerTestOneInput(const char* data, std::size_t size) {
  static const char* const target = std::getenv("SILD_FUZZ");
  const std::string_view name = target != nullptr ? target : "";
  const auto holds = name == "reader"     ? reader_holds
                     : name == "rows"     ? rows_hold
                     : name == "prompt"   ? prompt_holds
                     : name == "compiler" ? compiler_holds
                                          : evaluator_holds;
  if (!holds({data, size})) std::abort();
  return 0;
}
