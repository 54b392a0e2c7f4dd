// Labels, advice and frames that weaving has left to run time.
//
// Advice is a pointcut and an action: a function of a descriptor, a word and the label that marked
// it. The stack is an immutable list in the heap, so that pushing a frame is one small allocation,
// and taking the stack as a value is one load.
#include "optimize/specialize/specializer.h"

namespace polyaml::optimize {
namespace {

using core::TermKind;
using cps::Op;
using llvm::cast;

enum FrameField : unsigned { FrameLabel, FrameDescriptor, FrameValue, FrameRest };
constexpr cps::RecordShape kFrame{0, 4};

enum NameField : unsigned { Name, QualifiedName, File, Line };
constexpr cps::RecordShape kName{0, 4};

}  // namespace

cps::Value* Specializer::labelName(const core::LabelName& name) {
  return target_.object(0, {target_.text(name.name), target_.text(name.qualifiedName),
                            target_.text(name.file), target_.integer(name.line)});
}

cps::Value* Specializer::lowerAspectTerm(core::Term& term) {
  auto compute = [&](Op op, llvm::ArrayRef<Value*> operands) -> Value* {
    return out_.compute(op, Kind::Reference, operands);
  };
  switch (term.kind) {
    case TermKind::TopLabel: return topLabel_;
    case TermKind::NewLabel: {
      auto& label = cast<core::NewLabel>(term);
      return compute(Op::LabelNew, {lower(label.parent), labelName(label.name)});
    }
    case TermKind::LabelSet: {
      Value* set = nullptr;
      for (Value* label : lowerAll(cast<core::LabelSet>(term).labels)) {
        Value* one = compute(Op::PointcutOf, label);
        set = set ? compute(Op::PointcutUnion, {set, one}) : one;
      }
      return set ? set : compute(Op::PointcutEmpty, {});
    }
    case TermKind::Combine: {
      auto& combine = cast<core::Combine>(term);
      return compute(
          combine.op == core::Combine::Operator::Union ? Op::PointcutUnion : Op::PointcutExcept,
          {lower(combine.left), lower(combine.right)});
    }
    case TermKind::Advice: return lowerAdvice(cast<core::Advice>(term));
    case TermKind::Install: {
      Value* advice = lower(cast<core::Install>(term).advice);
      out_.perform(Op::AdviceInstall, {out_.select(advice, kPair, 0, Kind::Reference),
                                       out_.select(advice, kPair, 1, Kind::Reference)});
      return target_.integer(0);
    }
    case TermKind::CurrentStack: return out_.getState(cps::State::Frames);
    default: llvm_unreachable("not an aspect term");
  }
}

void Specializer::bindAll(const core::Binders& binders, Value* descriptor, Value* label,
                          llvm::function_ref<Value*(Kind)> word) {
  const Type* type = binders.value->type;
  bindTypeParameters(binders.typeParameters, type, descriptor);
  bind(binders.value, fromWord(word(kindOf(type)), type));
  Value* names = out_.compute(Op::LabelName, Kind::Reference, label);
  bind(binders.name, out_.select(names, kName, Name, Kind::Reference));
}

cps::Value* Specializer::lowerAdvice(core::Advice& advice) {
  Value* pointcut = lower(advice.pointcut);
  cps::Function* action = newFunction(advice.span);
  action->name = Symbol("advice");
  define(*action, {Kind::Reference, Kind::Raw, Kind::Reference}, Kind::Raw, [&] {
    bindAll(advice.binders, action->parameters[0], action->parameters[2],
            [&](Kind kind) { return out_.cast(action->parameters[1], kind); });
    lowerTo(advice.body, action->onReturn);
  });
  return out_.record(0, {pointcut, action});
}

void Specializer::lowerJoinPoint(core::JoinPoint& point, Continuation* destination) {
  Value* label = lower(point.label);
  Value* value = lower(point.value);
  Value* descriptor = descriptorOf(point.value->type);
  Value* first = toWord(value, point.value->type);
  if (hasDisable_) {
    cps::Switch* test = out_.switchOn(out_.getState(cps::State::AdviceDisabled), 2);
    cps::Builder(target_, &test->branches[1].body).jump(destination, first);
    out_.hole = &test->branches[0].body;
  }
  Value* chain = out_.compute(Op::LabelChain, Kind::Reference, label);
  Value* length = out_.compute(Op::VectorLength, Kind::Integer, chain);
  Continuation* loop = out_.declare({Kind::Integer, Kind::Raw}, /*isLoop=*/true);
  out_.jump(loop, {target_.integer(0), first});

  out_.resume(loop);
  Value* index = loop->parameters[0];
  Value* word = loop->parameters[1];
  cps::Switch* more = out_.switchOn(out_.compute(Op::IntLess, Kind::Integer, {index, length}), 2);
  cps::Builder(target_, &more->branches[0].body).jump(destination, word);
  out_.hole = &more->branches[1].body;
  Value* action = out_.compute(Op::VectorGet, Kind::Reference, {chain, index});
  Value* next = callAndResume(action, {descriptor, word, label}, Kind::Raw);
  out_.jump(loop, {out_.compute(Op::WordAdd, Kind::Integer, {index, target_.integer(1)}), next});
}

void Specializer::lowerWithState(cps::State state, Value* value, core::Term* body,
                                 Continuation* destination) {
  Value* saved = out_.getState(state);
  out_.setState(state, value);
  Continuation* restore = out_.declare(kindOf(body->type));
  lowerTo(body, restore);
  out_.resume(restore);
  out_.setState(state, saved);
  out_.jump(destination, restore->parameters[0]);
}

void Specializer::lowerStore(core::Store& store, Continuation* destination) {
  Value* label = lower(store.label);
  Value* value = lower(store.value);
  const Type* reference = types_.builtin(core::Builtin::Stack);
  Value* frame = makeRecord(
      0, {label, descriptorOf(store.value->type), value, out_.getState(cps::State::Frames)},
      {reference, reference, store.value->type, reference});
  lowerWithState(cps::State::Frames, frame, store.body, destination);
}

void Specializer::lowerStackCase(core::StackCase& term, Continuation* destination) {
  Value* stack = lower(term.stack);
  Value* pointcut = term.pointcut ? lower(term.pointcut) : nullptr;
  auto field = [&](FrameField index, Kind kind = Kind::Reference) {
    return out_.select(stack, kFrame, index, kind);
  };
  Continuation* fail = out_.declare({});
  Value* isEmpty =
      out_.compute(Op::Same, Kind::Integer, {stack, target_.constant(Kind::Reference, 0)});
  out_.require(out_.compute(Op::Same, Kind::Integer, {isEmpty, target_.integer(0)}), fail);
  if (pointcut) {
    Value* label = field(FrameLabel);
    out_.require(out_.compute(Op::PointcutContains, Kind::Integer, {pointcut, label}), fail);
    bindAll(term.binders, field(FrameDescriptor), label,
            [&](Kind kind) { return field(FrameValue, kind); });
  }
  if (term.rest) bind(term.rest, field(FrameRest));
  lowerTo(term.matched, destination);
  out_.resume(fail);
  lowerTo(term.otherwise, destination);
}

cps::Value* Specializer::lowerFrameOperation(core::Primitive primitive, Value* stack) {
  Value* label = out_.select(stack, kFrame, FrameLabel, Kind::Reference);
  Value* names = out_.compute(Op::LabelName, Kind::Reference, label);
  if (primitive == core::Primitive::FrameLine)
    return out_.select(names, kName, Line, Kind::Integer);
  return out_.select(names, kName, primitive == core::Primitive::FrameFile ? File : QualifiedName,
                     Kind::Reference);
}

}  // namespace polyaml::optimize
