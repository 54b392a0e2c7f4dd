#include "labels.h"

namespace polyaml::layout {

using namespace runtime;

namespace {

Object* combine(PointcutForm form, Object* left, Object* right) {
  if (isEmptyPointcut(right)) return left;
  return makeRecord(recordHeader(static_cast<Word>(form), 2, 0b11), {asWord(left), asWord(right)});
}

}  // namespace

Object* polyaml_label_new(Object* parent, Object* name) {
  static constexpr Object kNoAdvice{sequenceHeader(Shape::References, 0)};
  constexpr Word kReferences =
      1 << LabelName | 1 << LabelChain | 1 << LabelParent | 1 << LabelAdvice;
  // At epoch 0 no advice has been installed, so the empty chain is right.
  return makeRecord(recordHeader(0, LabelFieldCount, kReferences) | kMutable,
                    {asWord(name), asWord(&kNoAdvice), 0, asWord(parent), 0});
}

Object* polyaml_pointcut_empty() { return asObject(immediate(0)); }

Object* polyaml_pointcut_of(Object* label) {
  return makeRecord(recordHeader(static_cast<Word>(PointcutForm::Label), 1, 0b1), {asWord(label)});
}

Object* polyaml_pointcut_union(Object* left, Object* right) {
  return combine(PointcutForm::Union, left, right);
}
Object* polyaml_pointcut_except(Object* left, Object* right) {
  return combine(PointcutForm::Except, left, right);
}

Word polyaml_pointcut_contains(const Object* pointcut, const Object* label) {
  for (; !isEmptyPointcut(pointcut); pointcut = referenceAt(pointcut, 0)) {
    if (formOf(pointcut) == PointcutForm::Label) {
      while (label && label != referenceAt(pointcut, 0)) label = referenceAt(label, LabelParent);
      return label != nullptr;
    }
    if (polyaml_pointcut_contains(referenceAt(pointcut, 1), label))
      return formOf(pointcut) == PointcutForm::Union;
  }
  return false;
}

}  // namespace polyaml::layout
