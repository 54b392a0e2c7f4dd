// The type checker of F_A.
#pragma once

#include "core/terms.h"
#include "support/diagnostics.h"

namespace polyaml::core {

// Whether the program is well formed and well typed. Reports the first fault of each top-level
// binding. It changes no term, though it makes types.
bool checkProgram(Program& program, Diagnostics& diagnostics);

}  // namespace polyaml::core
