// Puts a wrapper round one function of Clang's IR, as <polyaml/glue/weaving.h> expects:
//
//   f(arguments)     { hook(the places of the arguments and of the result, f.resume); the result }
//   f.resume(places) { the result = f.body(the arguments at the places) }
#pragma once

#include <llvm/IR/Function.h>

#include "support/foreign.h"

namespace polyaml::cxx {

// Of a declaration it changes only what callers may assume. False if the linkage does not fit.
bool wrapFunction(llvm::Function& function, const foreign::Weaving& weaving);

}  // namespace polyaml::cxx
