// The machine's rules for labels, advice, stacks and type analysis (the PolyAML paper, Figures 6
// and 8).
#include "core/interpreter/machine.h"

namespace polyaml::core::interpreter {

using llvm::cast;
using Shape = Object::Shape;

void Machine::executeAspectInstruction(const Instruction& instruction) {
  const Term* term = instruction.term;
  switch (instruction.opcode) {
    case Opcode::TopLabel: return push(topLabel_);
    case Opcode::NewLabel:
      push(Value::ofStatic(&cast<NewLabel>(term)->name));
      return gather(LabelNames + 1, Shape::Opaque);
    case Opcode::LabelSet: return gather(instruction.operand, Shape::Opaque, PointcutSet);
    case Opcode::Combine: {
      bool isUnion = cast<Combine>(term)->op == Combine::Operator::Union;
      return gather(2, Shape::Opaque, isUnion ? PointcutUnion : PointcutExcept);
    }
    case Opcode::Advice:
      push(Value::ofStatic(&cast<Advice>(term)->binders));
      return gather(AdviceBinders + 1, Shape::Opaque);
    case Opcode::Install: return installed_.push_back(std::exchange(stack_.back(), kUnit));
    case Opcode::FindAdvice: return findAdvice();
    case Opcode::RunAdvice: return runAdvice(instruction);
    case Opcode::BeginDisable: return push(Value::of(std::exchange(adviceEnabled_, false)));
    case Opcode::EndDisable:
      adviceEnabled_ = top(2).front().integer() != 0;
      return replace(2, stack_.back());
    case Opcode::BeginStore:
      push(frames_);
      gather(FrameRest + 1, Shape::Opaque);
      frames_ = pop();
      return;
    case Opcode::EndStore: frames_ = frames_[FrameRest]; return;
    case Opcode::CurrentStack: return push(frames_);
    case Opcode::MatchAnyFrame: {
      Value frames = pop();
      return frames == kEndOfChain ? jump(instruction.operand) : push(frames[FrameRest]);
    }
    case Opcode::MatchFrame: return matchFrame(instruction);
    case Opcode::MatchType: return matchTypes(instruction);
    default: llvm_unreachable("an instruction of the ML part");
  }
}

// The paper's advice composition. Advice that is installed from here on does not join in.
void Machine::findAdvice() {
  Value type = pop();
  Value value = pop();
  Value label = stack_.back();
  Value chain = kEndOfChain;
  if (adviceEnabled_) {
    for (Value advice : llvm::reverse(installed_))
      if (holds(advice[AdvicePointcut], label)) chain = heap_.make(Shape::Opaque, {advice, chain});
  }
  push(type);
  push(chain);
  push(value);
}

// Each piece of advice returns to this same instruction, with its result as the value.
void Machine::runAdvice(const Instruction& instruction) {
  Value value = pop();
  Value chain = pop();
  if (chain == kEndOfChain) return replace(2, value);

  Value label = top(2).front();
  Value type = stack_.back();
  Value advice = chain[LinkItem];
  const Binders& binders = *advice[AdviceBinders].address<Binders>();
  push(chain[LinkRest]);
  push(advice[AdviceBody]);
  pushBinders(binders, label, value, type);
  call(binders.typeParameters.size() + 2, &instruction);
}

void Machine::pushBinders(const Binders& binders, Value label, Value value, Value type) {
  Substitution found;
  typeRelations_.findArguments(binders.value->type, binders.typeParameters, type.address<Type>(),
                               found);
  for (const Type* parameter : binders.typeParameters) {
    // An abstract type may ignore a parameter, and then its representation does not fix one.
    const Type* argument = found.lookup(parameter);
    push(Value::ofStatic(argument ? argument : typeRelations_.types().unit()));
  }
  push(label[LabelShortName]);
  push(value);
}

void Machine::matchFrame(const Instruction& instruction) {
  Value pointcut = pop();
  Value frame = pop();
  if (frame == kEndOfChain || !holds(pointcut, frame[FrameLabel])) return jump(instruction.operand);
  pushBinders(cast<StackCase>(instruction.term)->binders, frame[FrameLabel], frame[FrameValue],
              frame[FrameType]);
  push(frame[FrameRest]);
}

void Machine::matchTypes(const Instruction& instruction) {
  TypeList parameters = cast<TypeCase>(instruction.term)->typeParameters;
  const Type* pattern = pop().address<Type>();
  const Type* scrutinee = pop().address<Type>();
  Substitution found;
  if (!matchType(pattern, parameters, scrutinee, found)) return jump(instruction.operand);
  for (const Type* parameter : parameters) push(Value::ofStatic(found.at(parameter)));
}

}  // namespace polyaml::core::interpreter
