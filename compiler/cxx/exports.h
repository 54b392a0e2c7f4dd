// The C++ form of a library's exports.
#pragma once

#include "check/tree.h"

namespace polyaml::cxx {

struct ExportedFunction {
  std::string name;
  std::vector<foreign::Type> parameters;
  foreign::Type result;

  // As in `long(const std::string&)`; and with `name`, a declaration whose parameters are a0, a1...
  std::string signature(llvm::StringRef name = "") const;
};

struct Interface {
  std::string space;  // the namespace
  std::vector<ExportedFunction> functions;
  std::string header;
};

Interface describeExports(const check::Program& program, llvm::StringRef libraryName);

// The nearest thing to the text that C++ takes as a name.
std::string identifierFor(llvm::StringRef text);

}  // namespace polyaml::cxx
