// What Thread.fork makes. Tasks take turns in the order that they became ready, so a program whose
// threads only fork, yield and join does the same on every run.
#pragma once

#include <pthread.h>

#include "threads.h"

namespace polyaml::runtime {

struct Task {
  Word number = 0;
  const layout::CompiledProgram* program = nullptr;
  Word body = 0;        // a closure
  PausedStack waiting;  // keeps the body until it starts
  pthread_cond_t wake = PTHREAD_COND_INITIALIZER;
  bool hasThread = false;
  bool isInLine = false;  // it is ready, or has the turn
  bool yields = false;
  Task* next = nullptr;  // among the ready ones, or those that join the same task
  Task* joiners = nullptr;
  Task* joins = nullptr;
};

// Without the lock.
void awaitTurn(Task& task);
void passTurn();

}  // namespace polyaml::runtime
