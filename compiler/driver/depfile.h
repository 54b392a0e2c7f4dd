// What --depfile writes.
#pragma once

#include <string>

#include <llvm/ADT/ArrayRef.h>

#include "support/source.h"

namespace polyaml::driver {

// A rule, as Make and Ninja read it, that makes `target` depend on each of the user's files.
std::string dependencyRule(llvm::StringRef target, const Sources& sources,
                           llvm::ArrayRef<std::string> others);

}  // namespace polyaml::driver
