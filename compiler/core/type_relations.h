// When two types agree, given the abstract types and the enclosing `typecase` branches.
#pragma once

#include <llvm/ADT/DenseSet.h>

#include "core/types.h"

namespace polyaml::core {

class TypeRelations {
 public:
  // While it lives, types are taken under the most general unifier of `scrutinee` and `pattern`.
  class Refinement {
   public:
    Refinement(TypeRelations& relations, const Type* scrutinee, const Type* pattern);
    Refinement(const Refinement&) = delete;
    Refinement& operator=(const Refinement&) = delete;
    ~Refinement();

   private:
    TypeRelations& relations_;
    size_t trailSize_;
    bool wasDead_;
  };

  // A Label or Pointcut type, with variables of its own in place of those it binds.
  struct Opened {
    TypeList variables;
    const Type* body;
  };

  explicit TypeRelations(Types& types) : types_(types) {}

  Types& types() const { return types_; }
  // Whether some enclosing refinement has no unifier, so that no run can get here.
  bool isDead() const { return dead_; }

  // The same type, with neither an abstract type nor a refined variable at its root.
  const Type* expose(const Type* type);
  // The same type, with neither anywhere.
  const Type* normalize(const Type* type);
  Opened open(const Type* binder);

  bool same(const Type* left, const Type* right);
  // Whether some types for the variables of `binder` make its body the same as `type`.
  bool isInstance(const Type* type, const Type* binder);
  // Given that `type` is an instance of `pattern`, adds to `found` the part of it that stands at
  // the first occurrence of each of `variables`. It looks inside an abstract type only if it must.
  void findArguments(const Type* pattern, TypeList variables, const Type* type,
                     Substitution& found);

 private:
  using Pairs = llvm::SmallDenseSet<std::pair<const Type*, const Type*>, 8>;

  const Type* resolve(const Type* type) const;
  const Type* normalizeParts(const Type* type);
  bool unify(const Type* scrutinee, const Type* pattern, Pairs& visited);
  bool refine(const Type* variable, const Type* type);
  void findArguments(const Type* pattern, TypeList variables, const Type* type, Substitution& found,
                     Pairs& visited);

  Types& types_;
  Arena arena_;
  FreeVariables freeVariables_;
  Substitution refined_;            // what it maps to may hold other refined variables
  std::vector<const Type*> trail_;  // the keys of `refined_`, oldest first
  bool dead_ = false;
  llvm::DenseMap<const Type*, const Type*> normal_;
  llvm::DenseMap<const Type*, const Type*> normalUnderRefinement_;
  llvm::DenseMap<const Type*, Opened> opened_;
};

}  // namespace polyaml::core
