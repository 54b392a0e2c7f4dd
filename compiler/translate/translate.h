// Translates the typed tree to F_A (the PolyAML paper, section 5).
#pragma once

#include "check/tree.h"
#include "core/terms.h"
#include "support/diagnostics.h"

namespace polyaml::translate {

struct Target {
  bool isLibrary = false;  // it has entries for its exports, and no epilogue
  bool isWoven = false;    // the join points of imported functions are in their C++ code
};

// What became of an imported function. Its thunk has its number, and its entry one more; an
// export's come after all of those.
struct ImportUse {
  bool isCalled = false;
  // The top-level variable of the declaration that takes calls from C++, if there is one.
  const core::Variable* entry = nullptr;
  const core::Term* marked = nullptr;  // the function in that which has the join points
};

// Takes a program without errors. Gives all of the user's code, and as much of the library as that
// needs. Matches become tests, and each named function gets its labels, join points and frame.
std::vector<ImportUse> translateProgram(const check::Program& source, Target kind,
                                        core::Program& target, Diagnostics& diagnostics);

}  // namespace polyaml::translate
