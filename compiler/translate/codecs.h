// For each type that crosses to or from C++, the functions that read it from a message and write it
// to one. They are made of those in stdlib/foreign/foreign.sml.
#pragma once

#include <functional>

#include "core/term_builder.h"
#include "translate/types.h"

namespace polyaml::translate {

class Codecs {
 public:
  using VariableOf = std::function<core::Variable*(const check::Variable*)>;

  Codecs(const check::Program& source, core::Program& target, TypeTranslator& typeOf,
         VariableOf variableOf)
      : source_(source),
        types_(target.types),
        typeOf_(typeOf),
        variableOf_(std::move(variableOf)),
        build_(target) {}

  // Of types `unit -> t` and `t -> unit`.
  core::Term* reader(const core::Type* type) { return build_.use(codecOf(type).read); }
  core::Term* writer(const core::Type* type) { return build_.use(codecOf(type).write); }
  // Applies the library's function of this name, at the types that fit.
  core::Term* call(llvm::StringRef name, llvm::ArrayRef<core::Term*> arguments,
                   const core::Type* result);

  std::vector<core::Declaration> declarations;  // for after the library

 private:
  struct Codec {
    core::Variable* read;
    core::Variable* write;
  };

  Codec codecOf(const core::Type* type);
  std::pair<core::Term*, core::Term*> bodiesFor(core::Variable* value);
  core::Variable* declare(llvm::StringRef name, core::Term* value);
  core::Variable* declareList(const core::Type* element);

  const check::Program& source_;
  core::Types& types_;
  TypeTranslator& typeOf_;
  VariableOf variableOf_;
  core::TermBuilder build_;
  llvm::DenseMap<const core::Type*, Codec> known_;
};

}  // namespace polyaml::translate
