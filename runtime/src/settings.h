// What the environment and the machine allow a program. docs/runtime.md lists the variables.
#pragma once

#include <cstddef>

namespace polyaml::runtime {

struct Settings {
  size_t stackBytes;
  size_t heapBytes;
  size_t stressInterval = 0;  // in allocations; 0 for none
  bool printStatistics = false;
};

// Ends the program if a variable is malformed.
Settings readSettings();

}  // namespace polyaml::runtime
