// Reads and parses the files of a program.
#pragma once

#include <map>
#include <memory>
#include <string>
#include <vector>

#include "support/diagnostics.h"
#include "syntax/ast.h"

namespace polyaml::syntax {

struct Inputs {
  std::string libraryDirectory;
  std::vector<std::string> files;
  std::vector<std::string> aspects;
  std::map<std::string, std::string> pathVariables;  // for .mlb files
  std::string flagAspect;                            // its text, or empty
};

// After an error, the tree lacks the declarations that it was in.
std::unique_ptr<Program> loadProgram(const Inputs& inputs, Sources& sources,
                                     Diagnostics& diagnostics);

}  // namespace polyaml::syntax
