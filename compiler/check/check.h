// Type inference and the elimination of modules: from the AST to the typed tree.
#pragma once

#include <llvm/Support/raw_ostream.h>

#include <memory>

#include "check/tree.h"
#include "support/diagnostics.h"

namespace polyaml::syntax {
struct Program;
}

namespace polyaml::check {

struct Protection {
  bool isClosed = false;      // a plain `fun` is `fun[]`
  bool isPrivileged = false;  // nothing is protected from the aspects
};

// The tree is of no use if errors were reported. It refers to text that `program` owns.
std::unique_ptr<Program> checkProgram(const syntax::Program& program, Protection protection,
                                      Diagnostics& diagnostics);

// Prints what the user's files bind at top level, as in `val id : 'a -> 'a`.
void printTopLevelTypes(const Program& program, llvm::raw_ostream& out);

}  // namespace polyaml::check
