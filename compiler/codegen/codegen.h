// From the closure-converted program to machine code, through LLVM.
#pragma once

#include <llvm/Support/Error.h>

#include <string>
#include <vector>

#include "optimize/cps/ir.h"
#include "support/source.h"

namespace polyaml::codegen {

enum class Output { Llvm, Assembly, Object, ObjectsForExecutable };

struct Options {
  Output output = Output::Object;
  unsigned level = 2;  // as in -O2
  bool debugInfo = false;
  bool verify = false;
};

// Gives the contents of one file, or of several for ObjectsForExecutable.
llvm::Expected<std::vector<std::string>> generateCode(cps::Program& program, const Sources& sources,
                                                      const Options& options);

}  // namespace polyaml::codegen
