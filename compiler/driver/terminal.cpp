#include "driver/terminal.h"

#include <llvm/Support/raw_ostream.h>
#include <unistd.h>

#include <chrono>
#include <cstdlib>
#include <future>
#include <thread>

namespace polyaml::driver {
namespace {

const auto kQuietUntil = std::chrono::steady_clock::now() + std::chrono::milliseconds(500);

bool isCapableTerminal() {
  return isatty(STDERR_FILENO) && llvm::StringRef(std::getenv("TERM")) != "dumb";
}

}  // namespace

bool wantsColour() {
  return isCapableTerminal() && llvm::StringRef(std::getenv("NO_COLOR")).empty();
}

void showingPhase(llvm::StringRef phase, llvm::function_ref<void()> work) {
  if (!isCapableTerminal()) return work();
  std::promise<void> done;
  std::jthread display([phase, finished = done.get_future()] {
    if (finished.wait_until(kQuietUntil) == std::future_status::ready) return;
    std::string line = "polyaml: " + phase.str() + "...";
    llvm::errs() << line;
    finished.wait();
    llvm::errs() << '\r' + std::string(line.size(), ' ') + '\r';
  });
  work();
  done.set_value();
}

}  // namespace polyaml::driver
