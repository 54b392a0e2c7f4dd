// The label hierarchy, and pointcuts over it.
#pragma once

#include "records.h"

namespace polyaml::runtime {

enum OwnLabelField : unsigned {
  LabelParent = layout::LabelFieldsShared,
  LabelAdvice,  // what was installed on a pointcut that names this label, newest first
  LabelFieldCount,
};

using layout::PointcutForm;

inline bool isEmptyPointcut(const Object* pointcut) { return asWord(pointcut) % 2 == 1; }
inline PointcutForm formOf(const Object* pointcut) {
  return static_cast<PointcutForm>(pointcut->header >> layout::kTagShift);
}

}  // namespace polyaml::runtime
