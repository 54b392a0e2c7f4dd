#include "analyze/observed_frames.h"
#include "core/term_builder.h"
#include "optimize/passes.h"

namespace polyaml::optimize {
namespace {

using llvm::dyn_cast;

class Pruner {
 public:
  explicit Pruner(core::Program& program)
      : build_(program),
        definitions_(program),
        flow_(analyze::findAdviceFlow(program, definitions_)),
        observed_(analyze::findObservedFrames(program, definitions_, flow_)) {
    for (const auto& [point, facts] : flow_)
      for (const analyze::ReachingAdvice& each : facts.advice) reaching_.insert(each.advice);
  }

  void prune(core::Term*& term) {
    core::forEachChild(*term, [&](core::Term*& child) { prune(child); });
    if (auto* point = dyn_cast<core::JoinPoint>(term)) {
      if (!flow_.contains(point)) term = build_.sequence(point->label, point->value);
    } else if (auto* store = dyn_cast<core::Store>(term)) {
      if (!observed_.contains(store))
        term = build_.sequence(store->label, build_.sequence(store->value, store->body));
    } else if (auto* install = dyn_cast<core::Install>(term)) {
      auto* advice = dyn_cast<core::Advice>(install->advice);
      if (advice && !reaching_.contains(advice))
        term = build_.sequence(advice->pointcut, build_.unit());
    }
  }

 private:
  core::TermBuilder build_;
  analyze::Definitions definitions_;
  analyze::AdviceFlow flow_;
  analyze::ObservedFrames observed_;
  llvm::DenseSet<const core::Advice*> reaching_;
};

}  // namespace

void pruneAspects(core::Program& program) {
  Pruner pruner(program);
  for (core::Declaration& declaration : program.declarations)
    for (core::Binding& binding : declaration.bindings) pruner.prune(binding.value);
}

}  // namespace polyaml::optimize
