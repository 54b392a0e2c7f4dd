// The syntax tree of a whole program.
//
// The parser enforces the grammar, and that a function's clauses agree in name and number of
// parameters. The other restrictions, such as on repeated names, are the checker's.
#pragma once

#include <vector>

#include "support/arena.h"
#include "syntax/modules.h"

namespace polyaml::syntax {

// Top-level declarations up to a `;`, a `use` or the end of a file. Overloading and flexible
// records are resolved by the end of each.
struct Unit {
  Origin origin;
  bool hasAspects;  // it is from a .paml file
  Nodes<Declaration> declarations;
};

struct Program {
  Arena arena;
  std::vector<Unit> library;
  std::vector<Unit> units;     // the user's files
  std::vector<Unit> epilogue;  // sees the library alone, and runs last
};

}  // namespace polyaml::syntax
