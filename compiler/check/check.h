// Type inference and the elimination of modules: from the AST to the typed tree.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>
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

// Gives null, having reported it, if the header can't be read. The span is that of the `import`.
using Importer = llvm::function_ref<const foreign::Header*(llvm::StringRef header, Span)>;

// The tree is of no use if errors were reported. It refers to text that `program` owns.
std::unique_ptr<Program> checkProgram(const syntax::Program& program, Protection protection,
                                      Importer importer, Diagnostics& diagnostics);

// Prints what the user's files bind at top level, as in `val id : 'a -> 'a`.
void printTopLevelTypes(const Program& program, llvm::raw_ostream& out);

}  // namespace polyaml::check
