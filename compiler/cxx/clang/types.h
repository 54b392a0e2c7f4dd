// Clang's types, as PolyAML sees them.
#pragma once

#include <clang/AST/ASTContext.h>
#include <llvm/ADT/StringSet.h>

#include "support/foreign.h"

namespace clang {
class Sema;
}

namespace polyaml::cxx {

// A set of files, by their real paths.
class FileSet {
 public:
  FileSet(const clang::SourceManager& sources, llvm::ArrayRef<std::string> paths);

  bool declares(const clang::Decl& declaration);
  static std::string pathOf(const clang::SourceManager& sources, clang::FileEntryRef file);
  static std::string pathOf(const clang::Decl& declaration);

 private:
  const clang::SourceManager& sources_;
  llvm::StringSet<> paths_;
  llvm::DenseMap<clang::FileID, bool> known_;
};

class TypeDescriber {
 public:
  // The generated code sees the declarations in `visible`.
  TypeDescriber(clang::Sema& sema, FileSet& visible);

  foreign::Type describe(clang::QualType type);
  // Instantiates it, if that is what it lacks.
  bool isComplete(clang::QualType type);
  // Empty if the generated code can't name it.
  std::string spell(clang::QualType type);
  std::string keyOf(clang::QualType type) const;
  bool canName(const clang::NamedDecl& declaration);
  bool canName(llvm::ArrayRef<clang::TemplateArgument> arguments);

  const clang::PrintingPolicy& policy() const { return policy_; }

 private:
  bool canName(clang::QualType type);
  foreign::Type object(foreign::Type::Kind kind, clang::QualType type);
  std::optional<foreign::Type> describeStandard(clang::QualType type);

  clang::Sema& sema_;
  clang::ASTContext& context_;
  FileSet& visible_;
  clang::PrintingPolicy policy_;
};

// Whether the generated code can name every type in it.
bool isSpelled(const foreign::Type& type);

}  // namespace polyaml::cxx
