// The collected heap. docs/runtime.md describes the design.
#pragma once

#include <span>

#include "heap/nursery.h"
#include "polyaml/abi.h"
#include "settings.h"

namespace polyaml::runtime {

struct Roots {
  const char* stackTop;
  std::span<Word* const> slots;
};

struct Heap {
  Space space;
  Nursery nursery;
  OldSpace old;
  Roots roots{};
  bool isStressed = false;  // move all that can be moved, and poison what is freed

  // Old objects that may refer to young ones: whole if they are short, and otherwise by the slot.
  WorkList<Object*> rememberedObjects;
  WorkList<Word*> rememberedSlots;
  WorkList<Object*> youngLarge;
  WorkList<Object*> unscanned;

  template <typename Visit>
  void forEachRootSlot(Visit visit) {
    for (Word* slot : roots.slots) visit(*slot);
    visit(layout::polyaml_mutator.frames);
  }
};

using Stack = std::span<const Word>;

// Once in a process, before anything is allocated.
void startHeap(const Settings& settings, Roots roots);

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
