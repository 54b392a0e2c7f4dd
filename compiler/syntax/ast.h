// The syntax tree of a whole program.
//
// The parser enforces the grammar, and that a function's clauses agree in name and number of
// parameters. The other restrictions, such as on repeated names, are the checker's.
#pragma once

#include <variant>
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

// A project is a list of steps, of which a program with no .mlb file has only units. A basis is the
// bindings that some steps make, and is known by its number.
using BasisNumber = unsigned;
inline constexpr BasisNumber kLibraryBasis = 0;

struct Step;
struct DefineBasis {
  BasisNumber number;
  bool isFile;  // it sees no earlier binding of the user's
  std::vector<Step> hidden;
  std::vector<Step> visible;
};
struct OpenBasis {
  BasisNumber number;
};
struct Rename {
  enum class Space : uint8_t { Structure, Signature, Functor };
  struct Binding {
    Name name;
    Name original;
  };
  Space space;
  std::vector<Binding> bindings;
};
struct Step : std::variant<Unit, DefineBasis, OpenBasis, Rename> {
  using variant::variant;
};
using Steps = std::vector<Step>;

struct Program {
  Arena arena;
  Steps library;
  Steps files;     // the user's
  Steps flags;     // an aspect that sees the whole library, and nothing else
  Steps aspects;   // are checked after the files, and run before them
  Steps epilogue;  // sees the library alone, and runs last
};

}  // namespace polyaml::syntax
