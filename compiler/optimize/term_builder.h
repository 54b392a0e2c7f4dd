// Shorthands for the F_A terms that weaving writes. They have no place in the source.
#pragma once

#include <llvm/ADT/STLExtras.h>

#include "core/terms.h"

namespace polyaml::optimize {

class TermBuilder {
 public:
  using Term = core::Term;

  explicit TermBuilder(core::Program& program) : program_(program), types_(program.types) {}

  Term* use(core::Variable* variable, core::TypeList typeArguments = {}) {
    return program_.make<core::Use>(
        types_.substitute(variable->type, variable->typeParameters, typeArguments), Span(),
        variable, core::TypeList(program_.arena.copy(typeArguments)));
  }

  Term* tuple(llvm::ArrayRef<Term*> fields) {
    auto types = llvm::to_vector(llvm::map_range(fields, [](Term* each) { return each->type; }));
    return program_.make<core::Record>(types_.tuple(types), Span(), program_.arena.copy(fields));
  }
  Term* unit() { return tuple({}); }

  Term* select(Term* record, unsigned index) {
    return program_.make<core::Select>(record->type->parts[index], Span(), record, index);
  }

  Term* apply(Term* function, Term* argument) {
    return program_.make<core::Apply>(function->type->parts[1], Span(), function, argument);
  }

  Term* string(llvm::StringRef text) {
    return program_.make<core::StringLiteral>(types_.builtin(core::Builtin::String), Span(), text);
  }

  Term* boolean(bool value) {
    return program_.make<core::Construct>(boolType(), Span(), boolConstructor(value), nullptr);
  }

  Term* operation(core::Primitive primitive, const core::Type* type,
                  llvm::ArrayRef<Term*> operands) {
    return program_.make<core::Operation>(type, Span(), primitive, program_.arena.copy(operands));
  }

  Term* conditional(Term* condition, Term* ifTrue, Term* ifFalse) {
    const core::Case::Branch branches[] = {{boolConstructor(true), nullptr, ifTrue}};
    return program_.make<core::Case>(ifTrue->type, Span(), condition, program_.arena.copy(branches),
                                     ifFalse);
  }

  core::Declaration declaration(core::Variable* variable, Term* value) {
    const core::Binding bindings[] = {{variable, value}};
    return {program_.arena.copy(bindings)};
  }

  Term* let(core::Variable* variable, Term* value, Term* body) {
    const core::Declaration declarations[] = {declaration(variable, value)};
    return program_.make<core::Let>(body->type, Span(), program_.arena.copy(declarations), body);
  }

  // `second`, after whatever effect `first` has.
  Term* sequence(Term* first, Term* second) {
    if (core::isDiscardable(*first)) return second;
    return let(program_.variable(Symbol("_"), first->type), first, second);
  }

  const core::Type* boolType() { return types_.builtin(core::Builtin::Bool); }

 private:
  const core::Constructor* boolConstructor(bool value) const {
    return types_.constructorOf(core::Builtin::Bool)->constructors[value];
  }

  core::Program& program_;
  core::Types& types_;
};

}  // namespace polyaml::optimize
