#include "codegen/link.h"

#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Program.h>
#include <llvm/Support/raw_ostream.h>

#include <vector>

namespace polyaml::codegen {

llvm::Error linkExecutable(llvm::ArrayRef<std::string> objects, llvm::StringRef runtimeDirectory,
                           llvm::StringRef scratch, llvm::StringRef executable) {
  llvm::ErrorOr<std::string> driver = llvm::sys::findProgramByName("cc");
  if (!driver) driver = llvm::sys::findProgramByName(POLYAML_C_COMPILER);
  if (!driver) return llvm::createStringError("there is no `cc` on the PATH");

  std::vector<std::string> words{*driver, "-no-pie", "-o", executable.str()};
  // lld takes a fraction of the time of the default linker.
  if (llvm::sys::fs::can_execute(POLYAML_LLVM_TOOLS "/ld.lld"))
    words.insert(words.end(), {"-fuse-ld=lld", "-B" POLYAML_LLVM_TOOLS});
  for (const std::string& contents : objects) {
    words.push_back((scratch + "/" + std::to_string(words.size()) + ".o").str());
    llvm::Error error = llvm::writeToOutput(words.back(), [&](llvm::raw_ostream& out) {
      out << contents;
      return llvm::Error::success();
    });
    if (error) return error;
  }
  words.insert(words.end(), {(runtimeDirectory + "/libpolyaml_runtime.a").str(),
                             (runtimeDirectory + "/libpolyaml_system.a").str(), "-Wl,--gc-sections",
                             "-Wl,--as-needed", "-lgmp", "-lm"});

  std::string failure;
  llvm::SmallVector<llvm::StringRef> arguments(words.begin(), words.end());
  if (llvm::sys::ExecuteAndWait(*driver, arguments, std::nullopt, {}, 0, 0, &failure) == 0)
    return llvm::Error::success();
  return llvm::createStringError(failure.empty() ? "`" + *driver + "` failed" : failure);
}

}  // namespace polyaml::codegen
