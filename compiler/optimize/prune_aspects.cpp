#include <llvm/Support/SaveAndRestore.h>

#include "analyze/observed_frames.h"
#include "core/term_builder.h"
#include "optimize/passes.h"

namespace polyaml::optimize {
namespace {

using llvm::dyn_cast;

class Pruner {
 public:
  explicit Pruner(core::Program& program)
      : build_(program), flow_(program), observed_(analyze::findObservedFrames(program, flow_)) {
    for (const auto& [point, advice] : flow_.points())
      for (const analyze::ReachingAdvice& each : advice) reaching_.insert(each.advice);
  }

  void prune(core::Term*& term) {
    auto* store = dyn_cast<core::Store>(term);
    llvm::SaveAndRestore<const core::Store*> nearest(nearestStore_, store ? store : nearestStore_);
    core::forEachChild(*term, [&](core::Term*& child) { prune(child); });
    build_.span = term->span;
    if (store) {
      if (!observed_.contains(store))
        term = build_.sequence(store->label, build_.sequence(store->value, store->body));
    } else if (auto* hidden = dyn_cast<core::Unstore>(term)) {
      if (!observed_.contains(nearestStore_)) term = hidden->body;
    } else if (auto* point = dyn_cast<core::JoinPoint>(term)) {
      if (flow_.adviceAt(*point).empty() && point->hasPlainExtras())
        term = build_.sequence(point->label, withoutAdvice(*point));
    } else if (auto* install = dyn_cast<core::Install>(term)) {
      auto* advice = dyn_cast<core::Advice>(install->advice);
      if (advice && !reaching_.contains(advice))
        term = build_.sequence(advice->pointcut, build_.unit());
    }
  }

 private:
  core::Term* withoutAdvice(const core::JoinPoint& point) {
    if (!point.around) return point.value;
    if (auto* lambda = dyn_cast<core::Lambda>(point.around))
      return build_.let(lambda->parameter, point.value, lambda->body);
    core::Variable* argument = build_.variable("argument", point.value->type);
    return build_.let(argument, point.value,
                      build_.make<core::Apply>(point.type, point.around, build_.use(argument)));
  }

  core::TermBuilder build_;
  analyze::AdviceFlow flow_;
  analyze::ObservedFrames observed_;
  llvm::DenseSet<const core::Advice*> reaching_;
  const core::Store* nearestStore_ = nullptr;
};

}  // namespace

void pruneAspects(core::Program& program) {
  Pruner pruner(program);
  for (core::Declaration& declaration : program.declarations)
    for (core::Binding& binding : declaration.bindings) pruner.prune(binding.value);
}

}  // namespace polyaml::optimize
