// One value's type, as it is known on the two sides of a seal.
#pragma once

#include "core/types.h"

namespace polyaml::core {

// The type itself, and then as code inside its seals may know it, with some abstract types opened.
llvm::SmallVector<const Type*, 4> viewsOf(Types& types, const Type* type);

}  // namespace polyaml::core
