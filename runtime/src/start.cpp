// Runs a program on a stack of its own, since ML programs recurse far deeper than C's stack allows.
#include <ucontext.h>

#include <csignal>

#include "failure.h"
#include "heap/heap.h"
#include "pages.h"
#include "polyaml/abi.h"
#include "polyaml/system.h"

namespace polyaml::runtime {
namespace {

constexpr size_t kGuardSize = size_t{1} << 20;
constexpr size_t kSignalStackSize = size_t{256} << 10;

char* guard;
struct sigaction previousAction;

void onFault(int signal, siginfo_t* info, void* context) {
  char* address = static_cast<char*>(info->si_addr);
  if (address >= guard && address < guard + kGuardSize) fail({"polyaml: stack overflow"});
  if (previousAction.sa_flags & SA_SIGINFO)
    return previousAction.sa_sigaction(signal, info, context);
  // The signal comes again, and goes where it would have.
  sigaction(SIGSEGV, &previousAction, nullptr);
  raise(SIGSEGV);
}

// From the bottom: the stack for the fault's handler, the guard, and the program's stack.
stack_t makeStack(size_t size) {
  size &= ~(kGuardSize - 1);
  char* pages = nullptr;
  while (!(pages = reservePages(kSignalStackSize + kGuardSize + size)))
    if ((size /= 2) < kGuardSize) failOutOfMemory();
  guard = pages + kSignalStackSize;
  mprotect(guard, kGuardSize, PROT_NONE);
  char* bottom = guard + kGuardSize;
  useHugePages(bottom, bottom + size, true);
  useHugePages(bottom + size - std::min(size, kHugePageSize), bottom + size, false);

  stack_t forSignals{.ss_sp = pages, .ss_size = kSignalStackSize};
  sigaltstack(&forSignals, nullptr);
  struct sigaction action{};
  action.sa_sigaction = onFault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(SIGSEGV, &action, &previousAction);
  return {.ss_sp = bottom, .ss_size = size};
}

}  // namespace
}  // namespace polyaml::runtime

int polyaml::layout::polyaml_main(int argumentCount, char** arguments,
                                  const CompiledProgram* program) {
  system::start(argumentCount, arguments);
  runtime::Settings settings = runtime::readSettings();
  ucontext_t caller;
  ucontext_t callee;
  getcontext(&callee);
  callee.uc_stack = runtime::makeStack(settings.stackBytes);
  callee.uc_link = &caller;
  char* stackTop = static_cast<char*>(callee.uc_stack.ss_sp) + callee.uc_stack.ss_size;
  runtime::startHeap(settings, {stackTop, {program->roots, program->rootCount}});
  makecontext(&callee, program->run, 0);
  swapcontext(&caller, &callee);
  return 0;
}
