// What the fuzz targets share.
#pragma once

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/raw_ostream.h>

#include <cstdint>

#include "support/diagnostics.h"
#include "support/encoding.h"
#include "syntax/load.h"

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer chooses the name
extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size);

namespace polyaml::fuzz {

// One input. Its diagnostics are printed at the end, so that their places are tested too.
struct Trial {
  Trial(const uint8_t* data, size_t size) : bytes(reinterpret_cast<const char*>(data), size) {}
  ~Trial() { diagnostics.flush(llvm::nulls()); }

  const SourceFile& addFile() {
    llvm::ErrorOr<std::string> text = decodeText(bytes);
    return sources.add("input", text ? *text : "", Origin::Program);
  }

  // Loads the input as a file of that name, in the current folder. The library is a small one,
  // since the whole would take most of the time.
  std::unique_ptr<syntax::Program> load(const std::string& name) {
    std::error_code error;
    llvm::raw_fd_ostream(name, error) << bytes;
    return syntax::loadProgram({POLYAML_FUZZ_LIBRARY, {name}}, sources, diagnostics);
  }

  llvm::StringRef bytes;
  Sources sources;
  Diagnostics diagnostics{sources};
};

}  // namespace polyaml::fuzz
