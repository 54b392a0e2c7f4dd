// The collected heap. docs/runtime.md describes the design.
#pragma once

#include <span>

#include "heap/nursery.h"
#include "heap/owners.h"
#include "polyaml/abi.h"
#include "settings.h"

namespace polyaml::runtime {

// Words that may be references, of a thread that is not running.
struct PausedStack {
  std::span<const Word> words;
  PausedStack* next = nullptr;
  PausedStack** link = nullptr;  // what points to it
};

// The running thread's stack, and the others.
struct Stack {
  std::span<const Word> own;
  const PausedStack* others = nullptr;

  template <typename Visit>
  void forEachWord(Visit visit) const {
    for (Word word : own) visit(word);
    for (const PausedStack* other = others; other; other = other->next)
      for (Word word : other->words) visit(word);
  }
  size_t bytes() const {
    size_t total = own.size_bytes();
    for (const PausedStack* other = others; other; other = other->next)
      total += sizeof(PausedStack) + other->words.size_bytes();
    return total;
  }
};

struct Heap {
  Space space;
  Nursery nursery;
  OldSpace old;
  WorkList<std::span<Word* const>> roots;  // of each program
  const char* stackTop = nullptr;
  PausedStack* paused = nullptr;
  Owners owners;
  bool isStressed = false;  // move all that can be moved, and poison what is freed

  // Old objects that may refer to young ones: whole if they are short, and otherwise by the slot.
  WorkList<Object*> rememberedObjects;
  WorkList<Word*> rememberedSlots;
  WorkList<Object*> youngLarge;
  WorkList<Object*> unscanned;

  template <typename Visit>
  void forEachRootSlot(Visit visit) {
    for (std::span<Word* const> slots : roots)
      for (Word* slot : slots) visit(*slot);
    visit(layout::polyaml_mutator.state.frames);
  }

  void add(PausedStack& stack) {
    if ((stack.next = paused)) paused->link = &stack.next;
    *(stack.link = &paused) = &stack;
  }
  void remove(PausedStack& stack) {
    if ((*stack.link = stack.next)) stack.next->link = stack.link;
  }
};

extern constinit Heap heap;

// Once in a process, before anything is allocated.
void startHeap(const Settings& settings);

// Makes old every young object that can be reached. The nursery is then to be reset.
void collectYoung(Heap& heap, Stack stack);

// Frees the old objects that can't be reached, where there are no young ones. Gives the bytes left.
size_t collectOld(Heap& heap, Stack stack);

// The header that an object has once it is old.
inline Word oldHeader(Word header) {
  return header & layout::kMutable && holdsReferences(header) ? header | layout::kNeedsBarrier
                                                              : header;
}

}  // namespace polyaml::runtime
