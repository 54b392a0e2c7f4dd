// Installed advice, and each label's chain of it.
//
// Advice is kept on the labels that its pointcut names, not in one list. So it is collected with
// them, and a label's chain comes from its ancestors' lists alone, whatever else is installed.
#include "labels.h"
#include "work_list.h"

namespace polyaml::layout {

using namespace runtime;

namespace {

// A number is the epoch that the installation began, so numbers give the running order.
enum EntryField : unsigned { EntryNumber, EntryPointcut, EntryAction, EntryOlder, EntryFieldCount };

Word numberOf(const Object* entry) { return entry ? entry->fields()[EntryNumber] : 0; }

void addEntries(Object* part, Object* pointcut, Object* action) {
  for (; !isEmptyPointcut(part); part = referenceAt(part, 0)) {
    if (formOf(part) == PointcutForm::Union) addEntries(referenceAt(part, 1), pointcut, action);
    if (formOf(part) != PointcutForm::Label) continue;
    Object* label = referenceAt(part, 0);
    Object* older = referenceAt(label, LabelAdvice);
    if (numberOf(older) == polyaml_mutator.adviceEpoch) return;
    Object* entry =
        makeRecord(recordHeader(0, EntryFieldCount, 0b1110),
                   {polyaml_mutator.adviceEpoch, asWord(pointcut), asWord(action), asWord(older)});
    return setReference(label, LabelAdvice, entry);
  }
}

// The entries that the label's chain lacks, oldest first. They are valid until the next allocation.
const WorkList<const Object*>& findNewEntries(const Object* label) {
  static WorkList<const Object*> found;
  found.clear();
  for (const Object* above = label; above; above = referenceAt(above, LabelParent)) {
    for (const Object* entry = referenceAt(above, LabelAdvice);
         numberOf(entry) > label->fields()[LabelEpoch]; entry = referenceAt(entry, EntryOlder))
      if (polyaml_pointcut_contains(referenceAt(entry, EntryPointcut), label)) found.push(entry);
  }
  std::ranges::sort(found, {}, numberOf);
  found.truncate(std::ranges::unique(found, {}, numberOf).begin());
  return found;
}

}  // namespace

void polyaml_advice_install(Object* pointcut, Object* action) {
  ++polyaml_mutator.adviceEpoch;
  addEntries(pointcut, pointcut, action);
}

Object* polyaml_advice_chain(Object* label) {
  if (size_t added = findNewEntries(label).size()) {
    const Object* old = referenceAt(label, LabelChain);
    Object* chain =
        polyaml_allocate_object(sequenceHeader(Shape::References, old->length() + added));
    Word* next = std::copy_n(old->fields(), old->length(), chain->fields());
    for (const Object* entry : findNewEntries(label)) *next++ = entry->fields()[EntryAction];
    setReference(label, LabelChain, chain);
  }
  label->fields()[LabelEpoch] = polyaml_mutator.adviceEpoch;
  return referenceAt(label, LabelChain);
}

}  // namespace polyaml::layout
