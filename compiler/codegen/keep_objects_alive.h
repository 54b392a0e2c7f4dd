// The collector keeps an object for any pointer into it, but LLVM may be left holding only one that
// lies outside it: for a[i + k] in a loop, the address of a[k].
#pragma once

#include <llvm/IR/Function.h>

namespace polyaml::codegen {

// Adds a use of the object after each access whose address could be split that way across a call.
// The use is no instruction, but it would stop vectorisation, so this runs after the optimiser.
void keepObjectsAlive(llvm::Function& function);

}  // namespace polyaml::codegen
