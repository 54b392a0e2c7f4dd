// The stacks that ML code runs on, since it recurses far deeper than C's stacks allow.
#pragma once

#include <cstddef>

namespace polyaml::runtime {

// Calls `function` with the stack pointer at `top`.
extern "C" void polyaml_call_on_stack(void* argument, void (*function)(void*), char* top);

// It belongs to the system thread that reserves it, and an overflow there ends the program.
class MachineStack {
 public:
  void reserve(size_t bytes);
  void release();

  char* top() const { return top_; }
  bool holds(const void* address) const { return address >= bottom_ && address < top_; }
  bool isGuard(const void* address) const;
  void call(void (*function)(void*), void* argument) const;

 private:
  char* pages_ = nullptr;
  char* bottom_ = nullptr;
  char* top_ = nullptr;
};

}  // namespace polyaml::runtime
