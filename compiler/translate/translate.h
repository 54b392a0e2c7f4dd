// Translates the typed tree to F_A (the PolyAML paper, section 5).
#pragma once

#include "check/tree.h"
#include "core/terms.h"
#include "support/diagnostics.h"

namespace polyaml::translate {

// Takes a program without errors. Gives all of the user's code, and as much of the library as that
// needs. Matches become tests, and each named function gets its labels, join points and frame.
void translateProgram(const check::Program& source, core::Program& target,
                      Diagnostics& diagnostics);

}  // namespace polyaml::translate
