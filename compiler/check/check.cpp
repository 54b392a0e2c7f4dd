// Checks a whole program: the library, then the user's files, then the library's epilogue.

#include "check/check.h"

#include "check/initial_basis.h"
#include "check/module_checker.h"
#include "syntax/ast.h"

namespace polyaml::check {
namespace {

class ProgramChecker {
 public:
  ProgramChecker(Program& program, Diagnostics& diagnostics)
      : program_(program), inference_(program, diagnostics) {}

  void check(const syntax::Program& source) {
    Structure library = *makeInitialBasis(inference_);
    checkLibrary(source.library, library);
    if (!inference_.diagnostics.hasErrors()) {
      checkUserUnits(source.units, library);
      checkLibrary(source.epilogue, library);
    }
    inference_.types.defaultUnknowns();
  }

 private:
  // Checks `units` in the scope of `library`, and adds their bindings to it.
  void checkLibrary(llvm::ArrayRef<syntax::Unit> units, Structure& library) {
    const Structure* before = inference_.arena.make<Structure>(library);
    Names::Block block(names_, &library);
    inference_.scope.basis = before;
    inference_.scope.isLibrary = true;
    for (const syntax::Unit& unit : units) {
      inference_.scope.hasAspects = unit.hasAspects;
      for (const syntax::Declaration* declaration : unit.declarations)
        modules_.checkDeclaration(*declaration, program_.declarations);
      modules_.finishUnit();
    }
  }

  void checkUserUnits(llvm::ArrayRef<syntax::Unit> units, const Structure& library) {
    const Structure* standardBasis = visiblePart(library, false);
    const Structure* aspectBasis = visiblePart(library, true);
    Names::Block block(names_);
    for (const syntax::Unit& unit : units) {
      inference_.scope.basis = unit.hasAspects ? aspectBasis : standardBasis;
      inference_.scope.hasAspects = unit.hasAspects;
      for (const syntax::Declaration* declaration : unit.declarations) {
        auto* bindings = inference_.arena.make<Structure>();
        names_.exportTo(bindings);
        modules_.checkDeclaration(*declaration, program_.declarations);
        topLevel_->entries.push_back({bindings, inference_.scope});
      }
      modules_.finishUnit();
    }
  }

  // What the user's files see of the library.
  const Structure* visiblePart(const Structure& library, bool hasAspects) {
    auto* basis = inference_.arena.make<Structure>();
    library.forEach([&](Symbol name, const auto* meaning) {
      if (!name.text().ends_with("_") && (hasAspects || !isAspectOnly(name, *meaning)))
        basis->set(name, meaning);
    });
    return basis;
  }
  bool isAspectOnly(Symbol name, const auto&) const { return modules_.isAspectOnly(name); }
  static bool isAspectOnly(Symbol, const TypeName& type) {
    return isBuiltin(type.definition.body, Builtin::Stack) ||
           isBuiltin(type.definition.body, Builtin::Advice);
  }

  static TopLevel* makeTopLevel(Program& program) {
    auto* topLevel = program.arena.make<TopLevel>();
    program.topLevel = topLevel;
    return topLevel;
  }

  Program& program_;
  TopLevel* topLevel_ = makeTopLevel(program_);
  Inference inference_;
  Names names_{inference_};
  ModuleChecker modules_{inference_, names_};
};

}  // namespace

std::unique_ptr<Program> checkProgram(const syntax::Program& program, Diagnostics& diagnostics) {
  auto checked = std::make_unique<Program>();
  ProgramChecker(*checked, diagnostics).check(program);
  return checked;
}

}  // namespace polyaml::check
