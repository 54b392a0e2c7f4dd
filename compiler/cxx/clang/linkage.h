// A function's symbol, and how the target's calling convention passes its arguments.
#pragma once

#include <clang/AST/Mangle.h>

#include "support/foreign.h"

namespace llvm {
class LLVMContext;
}
namespace clang {
class CodeGenerator;
class CompilerInstance;
}  // namespace clang

namespace polyaml::cxx {

// Of a constructor or a destructor, the variant that the others call.
std::string symbolOf(clang::MangleContext& mangler, const clang::FunctionDecl& function);

class Linkages {
 public:
  explicit Linkages(clang::CompilerInstance& compiler);
  ~Linkages();

  std::string symbolOf(const clang::FunctionDecl& function) {
    return cxx::symbolOf(*mangler_, function);
  }
  // Gives the reason if the function can't be woven.
  std::string describe(const clang::FunctionDecl& function, foreign::Linkage& linkage);

 private:
  std::unique_ptr<clang::MangleContext> mangler_;
  std::unique_ptr<llvm::LLVMContext> context_;
  std::unique_ptr<clang::CodeGenerator> generator_;
};

}  // namespace polyaml::cxx
