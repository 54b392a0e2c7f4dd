// Installed advice, and each label's chain of it.
//
// Advice is kept on the labels that its pointcut names, not in one list. So it is collected with
// them, and a label's chain comes from its ancestors' lists alone, whatever else is installed.
#include "advice.h"

#include <span>

#include "history.h"
#include "work_list.h"

polyaml::runtime::ScopedAdvice polyaml::runtime::scopedAdvice;

namespace polyaml::layout {

using namespace runtime;

namespace {

// An entry's number is the epoch that it began, negated if it went first. So numbers give the
// running order. Advice with a history is entered as a copy of its owner, with the notes that keep
// it.
enum EntryField : unsigned {
  EntryAdvice,
  EntryOwner,
  EntryOlder,
  EntryNumber,
  EntryInstallation,
  EntryThread,  // the only one that it applies in, or 0
  EntryFieldCount
};

int64_t numberOf(const Object* entry) { return static_cast<int64_t>(entry->fields()[EntryNumber]); }
bool isInThisThread(const Object* entry) {
  Word thread = entry->fields()[EntryThread];
  return thread == 0 || thread == scopedAdvice.thread;
}
Object* pointcutOf(const Object* advice) {
  return referenceAt(referenceAt(advice, 0), AdvicePointcut);
}

// Each label that is, or is above, one that the pointcut holds. Some may come twice.
template <typename Visit>
void forEachNamedLabel(Object* pointcut, const Visit& visit) {
  for (; !isEmptyPointcut(pointcut); pointcut = referenceAt(pointcut, 0)) {
    if (formOf(pointcut) == PointcutForm::Label) return visit(referenceAt(pointcut, 0));
    if (formOf(pointcut) == PointcutForm::Union) forEachNamedLabel(referenceAt(pointcut, 1), visit);
  }
}

// In running order. They are valid until the next allocation.
const WorkList<const Object*>& findEntries(const Object* label) {
  static WorkList<const Object*> found;
  found.clear();
  for (const Object* above = label; above; above = referenceAt(above, LabelParent)) {
    for (const Object* entry = referenceAt(above, LabelAdvice); entry;
         entry = referenceAt(entry, EntryOlder))
      if (isInThisThread(entry) &&
          polyaml_pointcut_contains(pointcutOf(referenceAt(entry, EntryAdvice)), label))
        found.push(entry);
  }
  std::ranges::sort(found, {}, numberOf);
  found.truncate(std::ranges::unique(found, {}, numberOf).begin());
  return found;
}

std::span<const Word> elementsOf(const Object* vector) {
  return {vector->fields(), vector->length()};
}

void enter(Object* advice, Word number, Object* owner, Word installation, Word thread = 0) {
  forEachNamedLabel(pointcutOf(advice), [&](Object* label) {
    Object* entry = makeRecord(recordHeader(0, EntryFieldCount, 0b111) | kMutable,
                               {asWord(advice), asWord(owner), label->fields()[LabelAdvice], number,
                                installation, thread});
    setReference(label, LabelAdvice, entry);
  });
}

// A test in an atom may raise an exception, and so leave marks for the next event to clear.
Object* start(Object* advice, Word installation) {
  Object* pointcut = startHistories(pointcutOf(advice));
  if (pointcut == pointcutOf(advice)) return advice;
  forEachHistory(pointcut, [&](Object* history) {
    auto note = [&](int64_t action, Object* atom) {
      Object* made = makeNote(history, action, atom);
      enter(made, ++polyaml_mutator.adviceEpoch, advice, installation);
    };
    note(NoteBegin, nullptr);
    int64_t position = 0;
    for (Object* atoms = referenceAt(history, HistoryAtoms); atoms; atoms = referenceAt(atoms, 1))
      note(++position, referenceAt(atoms, 0));
    note(NoteAdvance, nullptr);
  });
  const Object* record = referenceAt(advice, 0);
  return makeAdvice(pointcut, referenceAt(record, AdviceAction), record->fields()[AdviceKind]);
}

// The latest installation is usually the one that ends, so `isAlone` saves a walk of the whole
// list.
void removeFrom(Object* pointcut, const Object* owner, Word installation, bool isAlone) {
  forEachNamedLabel(pointcut, [&](Object* holder) {
    unsigned field = LabelAdvice;
    while (Object* entry = referenceAt(holder, field)) {
      if (installation ? entry->fields()[EntryInstallation] == installation
                       : referenceAt(entry, EntryOwner) == owner) {
        setReference(holder, field, referenceAt(entry, EntryOlder));
        if (isAlone) return;
      } else {
        holder = entry;
        field = EntryOlder;
      }
    }
  });
}

}  // namespace

Word polyaml_advice_install(Object* advice, Word placement) {
  Word installation = ++polyaml_mutator.adviceEpoch;
  scopedAdvice.count += placement == PlaceDuring;
  enter(start(advice, installation), placement == PlaceFirst ? -installation : installation, advice,
        installation, placement == PlaceDuring ? scopedAdvice.thread : 0);
  return installation;
}

Object* polyaml_advice_start(Object* advice) { return start(advice, 0); }

void polyaml_advice_remove(Object* advice, Word installation) {
  ++polyaml_mutator.adviceEpoch;
  bool isAlone = installation != 0;
  scopedAdvice.count -= isAlone;
  forEachHistory(pointcutOf(advice), [&](Object* history) {
    removeFrom(referenceAt(history, HistoryEvents), advice, installation, isAlone = false);
  });
  removeFrom(pointcutOf(advice), advice, installation, isAlone);
}

Object* polyaml_advice_chain(Object* label) {
  auto adviceOf = [](const Object* entry) { return entry->fields()[EntryAdvice]; };
  Word epoch = polyaml_mutator.adviceEpoch;
  if (label->fields()[LabelEpoch] == epoch) return referenceAt(label, LabelChain);
  const auto& entries = findEntries(label);
  if (!std::ranges::equal(entries, elementsOf(referenceAt(label, LabelChain)), {}, adviceOf)) {
    Object* chain = polyaml_allocate_object(sequenceHeader(Shape::References, entries.size()));
    std::ranges::transform(findEntries(label), chain->fields(), adviceOf);
    setReference(label, LabelChain, chain);
  }
  label->fields()[LabelEpoch] = epoch;
  if (entries.empty()) label->fields()[LabelIdleEpoch] = epoch;
  return referenceAt(label, LabelChain);
}

Object* polyaml_advice_chain_with(Object* label, Object* scoped) {
  auto mayApply = [&](Word advice) {
    return polyaml_pointcut_contains(pointcutOf(asObject(advice)), label);
  };
  Object* installed = polyaml_advice_chain(label);
  size_t added = std::ranges::count_if(elementsOf(scoped), mayApply);
  if (added == 0) return installed;
  Object* chain =
      polyaml_allocate_object(sequenceHeader(Shape::References, installed->length() + added));
  std::ranges::copy_if(elementsOf(scoped),
                       std::ranges::copy(elementsOf(installed), chain->fields()).out, mayApply);
  return chain;
}

}  // namespace polyaml::layout
