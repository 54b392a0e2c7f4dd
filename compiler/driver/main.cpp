#include <llvm/Support/FileSystem.h>
#include <llvm/Support/Path.h>
#include <llvm/Support/raw_ostream.h>
#include <pthread.h>

#include <cstdlib>
#include <functional>

#include "driver/commands.h"

namespace {

// The passes recurse over trees, and a long program is a deep tree. Only what is used takes memory.
constexpr size_t kLargestStack = size_t{4} << 30;
constexpr size_t kSmallestStack = size_t{16} << 20;

// The folder above the executable's, in a build tree and in an installed copy alike.
std::string findHome(const char* invokedAs) {
  if (const char* home = std::getenv("POLYAML_HOME")) return home;
  std::string executable =
      llvm::sys::fs::getMainExecutable(invokedAs, reinterpret_cast<void*>(&findHome));
  return llvm::sys::path::parent_path(llvm::sys::path::parent_path(executable)).str();
}

// llvm::thread would stop the compiler where the system refuses a stack, as under `ulimit -v`.
void runOnLargeStack(std::function<void()> work) {
  auto start = [](void* argument) -> void* {
    (*static_cast<std::function<void()>*>(argument))();
    return nullptr;
  };
  for (size_t size = kLargestStack; size >= kSmallestStack; size /= 4) {
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, size);
    pthread_t thread{};
    bool started = pthread_create(&thread, &attributes, start, &work) == 0;
    pthread_attr_destroy(&attributes);
    if (started) return (void)pthread_join(thread, nullptr);
  }
  work();
}

}  // namespace

int main(int count, char** words) {
  using namespace polyaml::driver;
  std::variant<Options, ExitStatus> parsed = parseCommandLine(count, words);
  const Options* options = std::get_if<Options>(&parsed);
  if (!options) return *std::get_if<ExitStatus>(&parsed);
  int status = Success;
  runOnLargeStack([&] { status = runCommand(*options, findHome(words[0])); });
  return status;
}
