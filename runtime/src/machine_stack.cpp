#include "machine_stack.h"

#include <pthread.h>

#include <algorithm>
#include <csignal>

#include "failure.h"
#include "pages.h"

// AddressSanitizer, where the host has it, must be told which stack is in use.
extern "C" {
// NOLINTBEGIN(readability-identifier-naming)
[[gnu::weak, gnu::visibility("default")]] void __sanitizer_start_switch_fiber(void**, const void*,
                                                                              size_t);
[[gnu::weak, gnu::visibility("default")]] void __sanitizer_finish_switch_fiber(void*, const void**,
                                                                               size_t*);
// NOLINTEND(readability-identifier-naming)
}

// swapcontext would make a system call each time.
asm(R"(
  .pushsection .text
  .globl polyaml_call_on_stack
  .hidden polyaml_call_on_stack
  .type polyaml_call_on_stack, %function
polyaml_call_on_stack:
  .cfi_startproc
)"
#if defined(__x86_64__)
    R"(
  push %rbp
  .cfi_def_cfa_offset 16
  .cfi_offset %rbp, -16
  mov %rsp, %rbp
  .cfi_def_cfa_register %rbp
  mov %rdx, %rsp
  call *%rsi
  leave
  .cfi_def_cfa %rsp, 8
)"
#elif defined(__aarch64__)
    R"(
  stp x29, x30, [sp, -16]!
  mov x29, sp
  .cfi_def_cfa x29, 16
  .cfi_offset x29, -16
  .cfi_offset x30, -8
  mov sp, x2
  blr x1
  mov sp, x29
  ldp x29, x30, [sp], 16
  .cfi_def_cfa sp, 0
)"
#else
#error "polyaml_call_on_stack is not written for this processor"
#endif
    R"(
  ret
  .cfi_endproc
  .size polyaml_call_on_stack, . - polyaml_call_on_stack
  .popsection
)");

namespace polyaml::runtime {
namespace {

constexpr size_t kGuardSize = size_t{1} << 20;
constexpr size_t kSignalStackSize = size_t{256} << 10;

thread_local const MachineStack* ownStack;
struct sigaction previousAction;

void onFault(int signal, siginfo_t* info, void* context) {
  if (ownStack && ownStack->isGuard(info->si_addr)) fail({"polyaml: stack overflow"});
  if (previousAction.sa_flags & SA_SIGINFO)
    return previousAction.sa_sigaction(signal, info, context);
  if (previousAction.sa_handler != SIG_DFL && previousAction.sa_handler != SIG_IGN)
    return previousAction.sa_handler(signal);
  // The signal comes again, and goes where it would have.
  sigaction(SIGSEGV, &previousAction, nullptr);
  raise(SIGSEGV);
}

void watchForOverflow() {
  struct sigaction action{};
  action.sa_sigaction = onFault;
  action.sa_flags = SA_SIGINFO | SA_ONSTACK;
  sigaction(SIGSEGV, &action, &previousAction);
}

stack_t signalStack() {
  stack_t current{};
  sigaltstack(nullptr, &current);
  return current;
}

}  // namespace

// From the bottom: the stack for the fault's handler, the guard, and the program's stack.
void MachineStack::reserve(size_t bytes) {
  bytes &= ~(kGuardSize - 1);
  while (!(pages_ = reservePages(kSignalStackSize + kGuardSize + bytes)))
    if ((bytes = bytes / 2 & ~(kGuardSize - 1)) == 0) failOutOfMemory();
  mprotect(pages_ + kSignalStackSize, kGuardSize, PROT_NONE);
  bottom_ = pages_ + kSignalStackSize + kGuardSize;
  top_ = bottom_ + bytes;
  useHugePages(bottom_, top_, true);
  useHugePages(top_ - std::min(bytes, kHugePageSize), top_, false);

  ownStack = this;
  stack_t forSignals{.ss_sp = pages_, .ss_size = kSignalStackSize};
  if (signalStack().ss_flags & SS_DISABLE) sigaltstack(&forSignals, nullptr);
  static pthread_once_t once = PTHREAD_ONCE_INIT;
  pthread_once(&once, watchForOverflow);
}

void MachineStack::release() {
  stack_t none{.ss_flags = SS_DISABLE};
  if (signalStack().ss_sp == pages_) sigaltstack(&none, nullptr);
  ownStack = nullptr;
  munmap(pages_, top_ - pages_);
}

bool MachineStack::isGuard(const void* address) const {
  return address >= bottom_ - kGuardSize && address < bottom_;
}

void MachineStack::call(void (*function)(void*), void* argument) const {
  if (!__sanitizer_start_switch_fiber) return polyaml_call_on_stack(argument, function, top_);
  struct Switch {
    void (*function)(void*);
    void* argument;
    void* shadow;
  } state{function, argument, nullptr};
  auto announced = [](void* opaque) {
    auto& inner = *static_cast<Switch*>(opaque);
    const void* bottom = nullptr;
    size_t size = 0;
    __sanitizer_finish_switch_fiber(inner.shadow, &bottom, &size);
    inner.function(inner.argument);
    __sanitizer_start_switch_fiber(&inner.shadow, bottom, size);
  };
  __sanitizer_start_switch_fiber(&state.shadow, bottom_, top_ - bottom_);
  polyaml_call_on_stack(&state, announced, top_);
  __sanitizer_finish_switch_fiber(state.shadow, nullptr, nullptr);
}

}  // namespace polyaml::runtime
