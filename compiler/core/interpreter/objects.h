// The fields of the objects that the interpreter makes for itself, and what the paper defines on
// labels and pointcuts.
#pragma once

#include "core/interpreter/heap.h"

namespace polyaml::core::interpreter {

enum ClosureField : uint8_t { ClosureFunction, ClosureCaptures };
enum TagField : uint8_t { TagName, TagShow };  // a builtin tag has unit for TagShow
enum ExceptionField : uint8_t { ExceptionTag, ExceptionValue };
enum LabelField : uint8_t { LabelParent, LabelShortName, LabelNames };
enum AdviceField : uint8_t { AdvicePointcut, AdviceBody, AdviceBinders };
enum FrameField : uint8_t { FrameLabel, FrameValue, FrameType, FrameRest };
enum LinkField : uint8_t { LinkItem, LinkRest };

// A pointcut's tag. Its fields are labels, or two pointcuts.
enum PointcutForm : uint8_t { PointcutSet, PointcutUnion, PointcutExcept };

inline bool isAtOrBelow(Value label, Value ancestor) {
  while (label != kEndOfChain && label != ancestor) label = label[LabelParent];
  return label == ancestor;
}

inline bool holds(Value pointcut, Value label) {
  switch (pointcut.object().tag) {
    case PointcutUnion: return holds(pointcut[0], label) || holds(pointcut[1], label);
    case PointcutExcept: return holds(pointcut[0], label) && !holds(pointcut[1], label);
    default:
      return std::ranges::any_of(pointcut.object().fields(),
                                 [&](Value member) { return isAtOrBelow(label, member); });
  }
}

}  // namespace polyaml::core::interpreter
