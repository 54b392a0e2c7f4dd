// The start of a program that is an executable of its own.
#include "polyaml/system.h"
#include "tasks.h"

int polyaml::layout::polyaml_main(int argumentCount, char** arguments,
                                  const CompiledProgram* program) {
  using namespace runtime;
  system::start(argumentCount, arguments);
  startRuntime();
  heap.roots.push({program->roots, program->rootCount});
  // They outlive this call, for the sake of C++ destructors that run at exit.
  static constinit Task task{.hasThread = true};
  static constinit Thread thread{.task = &task};
  attach(thread);
  if (program->library) system::whileBlocked = whilePaused;
  glue::Message message;
  runOn(thread, *program, message, [](void*) { running->program->run(); }, nullptr);
  return 0;
}
