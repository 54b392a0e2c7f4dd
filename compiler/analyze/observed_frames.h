// Which frames a program can see.
//
// A frame is seen if the stack can be taken as a value while the frame is on it, and the program
// looks into stacks at all. That is a question about the call graph, in which a call of a function
// that is not known may reach every function that is ever passed around.
#pragma once

#include <llvm/ADT/DenseSet.h>

#include "analyze/advice_flow.h"

namespace polyaml::analyze {

using ObservedFrames = llvm::DenseSet<const core::Store*>;

ObservedFrames findObservedFrames(core::Program& program, const Definitions& definitions,
                                  const AdviceFlow& flow);

}  // namespace polyaml::analyze
