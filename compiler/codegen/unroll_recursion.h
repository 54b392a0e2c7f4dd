// Inlines a small recursive function into itself once, which LLVM never does. Half of its calls go,
// and with them those that would only have found the base case.
#pragma once

#include <llvm/IR/PassManager.h>

namespace polyaml::codegen {

struct UnrollRecursion : llvm::PassInfoMixin<UnrollRecursion> {
  static llvm::PreservedAnalyses run(llvm::Function& function, llvm::FunctionAnalysisManager&);
};

}  // namespace polyaml::codegen
