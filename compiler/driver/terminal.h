// What is shown only where standard error is a terminal.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/ADT/StringRef.h>

namespace polyaml::driver {

bool wantsColour();

// Does the work. Once the command has been running for a while, a line names the phase meanwhile.
void showingPhase(llvm::StringRef phase, llvm::function_ref<void()> work);

}  // namespace polyaml::driver
