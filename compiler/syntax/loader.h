// The state of loading a program, which source files and .mlb files share.
#pragma once

#include "syntax/bound_names.h"
#include "syntax/fixities.h"
#include "syntax/load.h"

namespace polyaml::syntax {

class Loader {
 public:
  Loader(const Inputs& inputs, Program& program, Sources& sources, Diagnostics& diagnostics)
      : inputs_(inputs), program_(program), sources_(sources), diagnostics_(diagnostics) {}

  void run();

 private:
  friend class BasisParser;
  using BasisNames = std::vector<std::pair<Symbol, BasisNumber>>;  // the innermost last
  // What opening a basis does for the parsers. The checker has the rest.
  struct Exports {
    Fixities::Settings fixities;
    BasisNames bases;
  };

  void loadLibrary();
  // `mention` is the place that names the file, if one does.
  void load(const std::string& name, Span mention, Steps& out, bool isUsed = false);
  // Says whether the library has this file under $(SML_LIB).
  bool loadPackage(llvm::StringRef name, Span mention, Steps& out);
  void loadSource(const SourceFile& file, bool hasAspects, Steps& out);
  void loadBasisFile(const SourceFile& file, Steps& out);
  const SourceFile* read(const std::string& name, Span mention);

  using AddSteps = llvm::function_ref<void(Steps&)>;
  BasisNumber define(Steps& out, AddSteps hidden, AddSteps visible, bool isFile = false);
  void open(BasisNumber basis, Steps& out);

  const Inputs& inputs_;
  Program& program_;
  Sources& sources_;
  Diagnostics& diagnostics_;
  Origin origin_ = Origin::Library;
  std::vector<std::string> including_;
  bool isPastLimit_ = false;
  // Files of the library, each with the name that a .paml file must have in it to get that file.
  std::vector<std::pair<std::string, llvm::StringRef>> onDemand_;
  std::vector<llvm::StringRef> aspectTexts_;
  Fixities fixities_;  // these two are carried from file to file
  BoundNames bound_;
  BasisNames basisNames_;
  std::vector<Exports> exports_;                   // by number
  std::map<std::string, BasisNumber> basisFiles_;  // each is loaded once, by its real path
};

// The path of a file that `from` names.
std::string resolvePath(const SourceFile& from, llvm::StringRef path);

}  // namespace polyaml::syntax
