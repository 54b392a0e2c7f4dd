// Which advice may run at each join point.
//
// A label is known by the term that makes it, and a pointcut by the sets and operators that it is
// built from. A pointcut that has come through a parameter or through data is any of those that
// could have: those that the program stores in a field of the same name, or failing that, all.
#pragma once

#include <llvm/ADT/DenseMap.h>

#include "analyze/definitions.h"

namespace polyaml::analyze {

struct ReachingAdvice {
  const core::Advice* advice;
  bool isCertain;  // its pointcut holds the join point's label on every run
};

struct JoinPointFacts {
  const core::NewLabel* label = nullptr;        // where it is known
  llvm::SmallVector<ReachingAdvice, 1> advice;  // in the order of the program's text
};

// Has an entry for each join point that any advice may reach.
using AdviceFlow = llvm::DenseMap<const core::JoinPoint*, JoinPointFacts>;

AdviceFlow findAdviceFlow(core::Program& program, const Definitions& definitions);

}  // namespace polyaml::analyze
