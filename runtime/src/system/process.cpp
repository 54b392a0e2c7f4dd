// The process: its arguments, its environment, its children and its end.
#include <sys/wait.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>

#include "blocking.h"
#include "clocks.h"
#include "text.h"

namespace polyaml::system {
namespace {

constexpr Int kSignalStatusBase = 128;

int argumentCount = 0;
char** arguments = nullptr;

// Makes the write that would raise this signal fail instead. Child processes would inherit SIG_IGN,
// and do not inherit a handler.
void turnIntoError(int signal) {
  struct sigaction action{};
  if (sigaction(signal, nullptr, &action) != 0 || action.sa_handler == SIG_IGN) return;
  action.sa_handler = [](int) {};
  action.sa_flags = SA_RESTART;
  sigaction(signal, &action, nullptr);
}

}  // namespace

void (*whileBlocked)(void (*)(void*), void*);
Host host;
bool (*flushHostOutput)();

void startHosted(int argc, char** argv) {
  argumentCount = argc;
  arguments = argv;
  startClock();
}

void start(int argc, char** argv) {
  startHosted(argc, argv);
  turnIntoError(SIGPIPE);
  turnIntoError(SIGXFSZ);
  constexpr Int kLineBuffering = 1;
  if (isatty(STDOUT_FILENO)) polyaml_system_setBuffering(STDOUT_FILENO, kLineBuffering);
}

Int polyaml_system_argumentCount() { return argumentCount; }

Int polyaml_system_argument(Int index) {
  return giveText(index >= 0 && index < argumentCount ? arguments[index] : "");
}

Int polyaml_system_getEnv(String name) {
  return withCString(name, [](const char* text) {
    const char* value = std::getenv(text);
    return value ? giveText(value) : -ENOENT;
  });
}

Int polyaml_system_runCommand(String command) {
  flushOutput();
  return withCString(command, [](const char* text) -> Int {
    auto status = static_cast<int>(blockOn([&] { return std::system(text); }));
    if (status < 0) return -errno;
    return WIFSIGNALED(status) ? kSignalStatusBase + WTERMSIG(status) : WEXITSTATUS(status);
  });
}

Unit polyaml_system_exit(Int status) {
  bool flushFailed = polyaml_system_flushAll() != 0;
  auto end = [&]() -> Int {
    std::exit(flushFailed && status == EXIT_SUCCESS ? EXIT_FAILURE : static_cast<int>(status));
  };
  // C++ destructors may call back in.
  host.library ? blockOn(end) : end();
}

}  // namespace polyaml::system
