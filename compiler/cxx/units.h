// The commands that compile a project's C and C++ files.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/Support/Error.h>

#include <string>
#include <vector>

namespace polyaml::cxx {

using Words = std::vector<std::string>;

struct Unit {
  std::string folder;
  std::string file;
  // The compiler and its flags, without those that name this unit's own files.
  Words command;

  bool isC() const { return llvm::StringRef(file).ends_with(".c"); }
};

// The entries of a compile_commands.json, or of the one in that folder, whose commands have one of
// the texts in `only`; all of them, if there is none.
llvm::Expected<std::vector<Unit>> readUnits(std::string& path, llvm::ArrayRef<std::string> only);

// One for a C++ file that is to be compiled as the project's own are, with `flags` as well.
Unit modelUnit(llvm::ArrayRef<Unit> units, llvm::ArrayRef<std::string> flags);

}  // namespace polyaml::cxx
