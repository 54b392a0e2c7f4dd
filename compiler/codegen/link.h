// Links object code with the runtime, through the system's C compiler.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/Support/Error.h>

#include <string>

namespace polyaml::codegen {

// `objects` are the contents of object files. They are written to the folder `scratch`.
llvm::Error linkExecutable(llvm::ArrayRef<std::string> objects, llvm::StringRef runtimeDirectory,
                           llvm::StringRef scratch, llvm::StringRef executable);

}  // namespace polyaml::codegen
