#include "analyze/observed_frames.h"

#include <llvm/ADT/SetVector.h>

namespace polyaml::analyze {
namespace {

using core::Term;
using llvm::dyn_cast;

bool looksIntoStack(const Term& term) {
  const auto* operation = dyn_cast<core::Operation>(&term);
  if (!operation) return llvm::isa<core::StackCase>(term);
  return operation->primitive == core::Primitive::FrameQualifiedName ||
         operation->primitive == core::Primitive::FrameFile ||
         operation->primitive == core::Primitive::FrameLine;
}

// A curried function runs nothing until it has all its arguments.
unsigned arityOf(const core::Lambda& lambda) {
  const auto* inner = dyn_cast<core::Lambda>(lambda.body);
  return inner ? 1 + arityOf(*inner) : 1;
}

// The nodes are functions, advice and stores, each standing for the time that its body runs.
class CallGraph {
 public:
  CallGraph(const Definitions& definitions, const AdviceFlow& flow)
      : definitions_(definitions), flow_(flow) {}

  void addDeclarations(llvm::ArrayRef<core::Declaration> declarations, const Term* within) {
    for (const core::Declaration& declaration : declarations) {
      for (const core::Binding& binding : declaration.bindings) {
        // Naming a function passes it nowhere: the uses of the name say where it goes.
        if (const auto* lambda = dyn_cast<core::Lambda>(binding.value))
          addFunction(*lambda);
        else if (!llvm::isa<core::Use>(binding.value))
          add(*binding.value, within);
      }
    }
  }

  ObservedFrames storesThatReachTheStack() {
    ObservedFrames observed;
    for (size_t i = 0; i < takeTheStack_.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
      const Term* node = takeTheStack_[i];
      if (const auto* store = dyn_cast<core::Store>(node)) observed.insert(store);
      for (const Term* caller : callers_.lookup(node)) takeTheStack_.insert(caller);
    }
    return observed;
  }

  const Term* topLevel() const { return &topLevel_; }

 private:
  void addFunction(const core::Lambda& lambda) {
    const Term* body = lambda.body;
    while (const auto* inner = dyn_cast<core::Lambda>(body)) body = inner->body;
    add(*body, &lambda);
  }

  void addCall(const core::Apply& apply, const Term* within) {
    unsigned count = 0;
    const Term* head = &apply;
    for (; const auto* step = dyn_cast<core::Apply>(head); head = step->function, ++count)
      add(*step->argument, within);
    const auto* callee = dyn_cast<core::Lambda>(definitions_.origin(head));
    unsigned arity = callee ? arityOf(*callee) : 0;
    if (!llvm::isa<core::Use>(head) || count < arity) add(*head, within);
    if (callee && count >= arity) callers_[callee].push_back(within);
    if (count > arity) callers_[&unknown_].push_back(within);
  }

  void add(const Term& term, const Term* within) {
    switch (term.kind) {
      case core::TermKind::Lambda: addFunction(llvm::cast<core::Lambda>(term)); [[fallthrough]];
      case core::TermKind::Use:
        if (const Term* origin = definitions_.origin(&term); llvm::isa<core::Lambda>(origin))
          callers_[origin].push_back(&unknown_);
        return;
      case core::TermKind::Apply: return addCall(llvm::cast<core::Apply>(term), within);
      case core::TermKind::Let:
        addDeclarations(llvm::cast<core::Let>(term).declarations, within);
        return add(*llvm::cast<core::Let>(term).body, within);
      case core::TermKind::Advice:
        add(*llvm::cast<core::Advice>(term).pointcut, within);
        return add(*llvm::cast<core::Advice>(term).body, &term);
      case core::TermKind::Store:
        callers_[&term].push_back(within);
        within = &term;
        break;
      case core::TermKind::JoinPoint:
        for (const ReachingAdvice& each : flow_.lookup(&llvm::cast<core::JoinPoint>(term)).advice)
          callers_[each.advice].push_back(within);
        break;
      case core::TermKind::CurrentStack: takeTheStack_.insert(within); return;
      default: break;
    }
    core::forEachChild(term, [&](const Term& child) { add(child, within); });
  }

  const Definitions& definitions_;
  const AdviceFlow& flow_;
  // Two nodes that are no part of the program.
  const Term topLevel_{core::TermKind::Lambda};
  const Term unknown_{core::TermKind::Lambda};
  llvm::DenseMap<const Term*, llvm::SmallVector<const Term*, 2>> callers_;
  llvm::SetVector<const Term*> takeTheStack_;
};

}  // namespace

ObservedFrames findObservedFrames(core::Program& program, const Definitions& definitions,
                                  const AdviceFlow& flow) {
  bool looks = false;
  core::forEachTerm(program, [&](const Term& term) { looks |= looksIntoStack(term); });
  if (!looks) return {};
  CallGraph graph(definitions, flow);
  graph.addDeclarations(program.declarations, graph.topLevel());
  return graph.storesThatReachTheStack();
}

}  // namespace polyaml::analyze
