// Finds what a translation unit has of an imported header.
#pragma once

#include "support/foreign.h"

namespace clang {
class CompilerInstance;
}

namespace polyaml::cxx {

// Without `imported`, the unit does nothing but include the header. With it, the unit is one of the
// program's, and may add definitions, template instances and overriding functions.
foreign::Header describeUnit(clang::CompilerInstance& compiler, const foreign::Header* imported);

}  // namespace polyaml::cxx
