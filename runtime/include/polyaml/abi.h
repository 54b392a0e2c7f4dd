// The runtime's entry points for compiled code.
//
// The collector finds references on the machine stack and in registers by itself, also those that
// point into an object, and leaves what they reach in place.
#pragma once

#include "polyaml/layout.h"

namespace polyaml::layout {
extern "C" {

extern Mutator polyaml_mutator;

// Runs the program on a large stack, and gives its exit status.
int polyaml_main(int argumentCount, char** arguments, const CompiledProgram* program);
// Flushes the output, reports an exception that no handler in the program did, and exits with 1.
// With a null name, the program has reported it.
[[noreturn]] void polyaml_uncaught(const ByteObject* name);

// The slow path of inline allocation: `bytes` of memory, already taken from the cursor.
Object* polyaml_allocate(size_t bytes);
// An object of any size with this header. A WideRecord or References is filled with 0, and its
// first values may be stored without a barrier until the next call or allocation.
Object* polyaml_allocate_object(Word header);
// `slot`, inside `object`, which has kNeedsBarrier, has been given a reference. Never collects.
void polyaml_remember(Object* object, Word* slot);

// Structural equality of two references of one type: 0 or 1. Never collects.
Word polyaml_equal(Word left, Word right);

// Labels and pointcuts are heap objects. The top label has no parent.
Object* polyaml_label_new(Object* parent, Object* name);
Object* polyaml_pointcut_empty();
Object* polyaml_pointcut_of(Object* label);
Object* polyaml_pointcut_union(Object* left, Object* right);
Object* polyaml_pointcut_except(Object* left, Object* right);
// 0 or 1. Never collects.
Word polyaml_pointcut_contains(const Object* pointcut, const Object* label);
// `action` is what the chains of the pointcut's labels hold from now on, after what they had.
void polyaml_advice_install(Object* pointcut, Object* action);
// The slow path of a join point: brings LabelChain up to date and gives it. A chain never changes.
Object* polyaml_advice_chain(Object* label);

}  // extern "C"
}  // namespace polyaml::layout
