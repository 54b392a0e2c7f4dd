// Runs a test's body as a compiled program would be run, in a process of its own.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>

#include "polyaml/abi.h"

namespace polyaml::runtime {

// The one root that a body may keep a reference in.
inline layout::Word testRoot;

[[noreturn]] inline void runProgram(void (*body)(), const char* variable, const char* value) {
  setenv(variable, value, 1);
  layout::Word* const roots[] = {&testRoot};
  layout::CompiledProgram program{body, roots, 1};
  char name[] = "test";
  char* arguments[] = {name, nullptr};
  layout::polyaml_main(1, arguments, &program);
  std::exit(testing::Test::HasFailure() ? 2 : 0);
}

inline void expectPasses(void (*body)(), const char* stressInterval) {
  EXPECT_EXIT(runProgram(body, "POLYAML_GC_STRESS", stressInterval), testing::ExitedWithCode(0),
              "");
}

}  // namespace polyaml::runtime
