// What threads need of installed advice.
#pragma once

#include "objects.h"
#include "polyaml/abi.h"

namespace polyaml::runtime {

struct ScopedAdvice {
  Word thread = 0;   // the running one
  size_t count = 0;  // of the installations that `during` has made, each for one thread
};
extern ScopedAdvice scopedAdvice;

inline void switchAdviceTo(Word thread) {
  if (scopedAdvice.count > 0 && scopedAdvice.thread != thread)
    ++layout::polyaml_mutator.adviceEpoch;
  scopedAdvice.thread = thread;
}

}  // namespace polyaml::runtime
