// The system layer: the C functions under the Basis Library, listed in system.def. Compiled
// programs and the interpreter call the same ones.
#pragma once

#include <cstdint>

#include "polyaml/layout.h"

namespace polyaml::glue {
class Message;
}

namespace polyaml::system {

using Unit = void;
using Int = int64_t;
using Real = double;
using String = const layout::ByteObject*;
using Bytes = layout::ByteObject*;

// Called once, before the program. The arguments must outlive it.
void start(int argc, char** argv);
// The same in a C++ program, whose signals it leaves alone.
void startHosted(int argc, char** argv);
// Sends all buffered output to its files, and reports a failure on standard error.
void flushOutput();

// Once there are other threads: does `work`, which waits for something, while they run.
extern void (*whileBlocked)(void (*work)(void*), void* argument);

// What the running code's calls of C++ go through.
struct Host {
  glue::Message* message;
  glue::Library* library;
};
extern Host host;
// Null without C++. Flushes any buffer that C++ has for standard output, and says if it has one.
extern bool (*flushHostOutput)();

}  // namespace polyaml::system

// Declared in the namespace for the sake of the type names, and usable outside it.
#define POLYAML_SYSTEM(name, effect, Result, ...)       \
  namespace polyaml::system {                           \
  extern "C" Result polyaml_system_##name(__VA_ARGS__); \
  }                                                     \
  using polyaml::system::polyaml_system_##name;
#include "polyaml/system.def"
