// The types of pointcuts: finding the least one for some functions, and comparing two.
#pragma once

#include "check/unify.h"

namespace polyaml::check {

// What a pointcut must allow for at one function, for all types that `parameters` may stand for.
struct JoinPointType {
  TypeList parameters;
  Type* argument;
  Type* result;
};

class PointcutTypes {
 public:
  PointcutTypes(TypeBuilder& types, Unifier& unifier) : types_(types), unifier_(unifier) {}

  Type* any() { return types_.pointcut(types_.top(), types_.top()); }

  // Takes apart a function's type, which may have fewer arrows than `arity` if it is abstract.
  std::optional<JoinPointType> joinPointOf(Scheme function, unsigned arity);

  // The most specific Pointcut type that covers them all, by anti-unification. Unknowns, and
  // variables that are not parameters, stay free in it.
  Type* infer(llvm::ArrayRef<JoinPointType> joinPoints);

  // Whether every instance of `body` is an instance of the Forall `general`. May bind unknowns.
  bool covers(Type* general, TypeList parameters, Type* body);
  // Whether the Pointcut type `general` covers `specific` on both sides.
  bool generalises(Type* general, Type* specific);

 private:
  TypeBuilder& types_;
  Unifier& unifier_;
};

}  // namespace polyaml::check
