// The state of `following`: one set of automaton positions for each pattern of each installation.
#pragma once

#include "labels.h"

namespace polyaml::runtime {

// Calls `visit` on the HistoryFields of each pattern in the pointcut and in its atoms.
template <typename Visit>
void forEachHistory(const Object* pointcut, const Visit& visit) {
  if (isEmptyPointcut(pointcut) || formOf(pointcut) == PointcutForm::Label) return;
  Object* second = referenceAt(pointcut, 1);
  if (formOf(pointcut) == PointcutForm::History) visit(second);
  forEachHistory(referenceAt(pointcut, 0), visit);
  if (formOf(pointcut) < PointcutForm::Named) forEachHistory(second, visit);
  if (formOf(pointcut) != PointcutForm::History) return;
  for (Object* atoms = referenceAt(second, layout::HistoryAtoms); atoms;
       atoms = referenceAt(atoms, 1))
    forEachHistory(referenceAt(atoms, 0), visit);
}

// A copy in which each pattern is in its first state; the pointcut itself if it has no pattern.
Object* startHistories(Object* pointcut);

// What a note does at an event. From 1 on, it marks the event as fitting the atom at that position.
enum NoteAction : int64_t { NoteBegin = -1, NoteAdvance = 0 };

// Advice that does `action` to the history at those of its events that are in `atom`, or all.
Object* makeNote(Object* history, int64_t action, Object* atom = nullptr);

}  // namespace polyaml::runtime
