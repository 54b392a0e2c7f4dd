// Static weaving.
//
//   fun f x = join before_f x ...            fun f x = count[int] (x, "f") ...
//   install (advice any [a] (x, name) = e)   fun count[a] (x : a, name) = e
//
// Top-level advice is installed once, in the order of the text, and never while a join point is
// under way. So the chain at a join point is known but for how much of it is installed yet. Where
// the join point may run before that, the call waits on a flag. The advice becomes an ordinary
// polymorphic function, which specialisation and inlining then make the most of.
#include "analyze/advice_flow.h"
#include "analyze/first_run.h"
#include "core/term_builder.h"
#include "optimize/passes.h"

namespace polyaml::optimize {
namespace {

using core::Term;
using core::Variable;
using llvm::dyn_cast;

struct TopLevelAdvice {
  unsigned position;              // among the program's declarations
  Variable* function = nullptr;   // once it is woven somewhere
  Variable* installed = nullptr;  // once a join point needs the flag
  bool isNeededAtRunTime = false;
};

core::Advice* adviceInstalledBy(const core::Declaration& declaration) {
  auto* install = dyn_cast<core::Install>(declaration.bindings.front().value);
  auto* advice = install ? dyn_cast<core::Advice>(install->advice) : nullptr;
  return advice && core::isDiscardable(*advice) ? advice : nullptr;
}

class Weaver {
 public:
  explicit Weaver(core::Program& program)
      : program_(program),
        types_(program.types),
        build_(program),
        flow_(analyze::findAdviceFlow(program, analyze::Definitions(program))) {}

  void run() {
    if (flow_.empty()) return;
    core::forEachTerm(program_, [&](Term& term) { hasDisable_ |= llvm::isa<core::Disable>(term); });
    for (auto [position, declaration] : llvm::enumerate(program_.declarations))
      if (core::Advice* advice = adviceInstalledBy(declaration))
        advice_[advice].position = position;

    std::vector<unsigned> firstRuns = analyze::findFirstRuns(program_);
    for (auto [declaration, firstRun] : llvm::zip_equal(program_.declarations, firstRuns))
      for (core::Binding& binding : declaration.bindings) weave(binding.value, firstRun);

    for (core::Declaration& declaration : program_.declarations) {
      if (core::Advice* advice = adviceInstalledBy(declaration)) declareWoven(*advice, declaration);
      declarations_.push_back(declaration);
    }
    program_.declarations = std::move(declarations_);
    program_.woven = true;
  }

 private:
  // The advice's type arguments for a value of this type, unless only run time can tell.
  static std::optional<llvm::SmallVector<const core::Type*>> typeArguments(
      const core::Advice& advice, const core::Type* type) {
    const core::Binders& binders = advice.binders;
    core::Substitution found;
    if (!binders.typeParameters.empty() &&
        !core::matchType(binders.value->type, binders.typeParameters, type, found))
      return std::nullopt;
    return llvm::to_vector(llvm::map_range(
        binders.typeParameters, [&](const core::Type* parameter) { return found.at(parameter); }));
  }

  bool isStatic(const core::JoinPoint& point, const analyze::JoinPointFacts& facts) const {
    return facts.label && llvm::all_of(facts.advice, [&](const analyze::ReachingAdvice& each) {
             return each.isCertain && advice_.contains(each.advice) &&
                    typeArguments(*each.advice, point.value->type);
           });
  }

  Variable* functionOf(const core::Advice& advice) {
    Variable*& function = advice_[&advice].function;
    const core::Binders& binders = advice.binders;
    const core::Type* argument = types_.tuple({binders.value->type, binders.name->type});
    if (!function)
      function = program_.variable(Symbol("advice"), types_.function(argument, binders.value->type),
                                   binders.typeParameters);
    return function;
  }

  Term* isInstalled(TopLevelAdvice& advice) {
    if (!advice.installed) {
      const core::Type* type = types_.builtin(core::Builtin::Ref, build_.boolType());
      advice.installed = program_.variable(Symbol("installed"), type);
      declarations_.push_back(build_.declaration(
          advice.installed,
          build_.operation(core::Primitive::RefNew, type, build_.boolean(false))));
    }
    return build_.operation(core::Primitive::RefGet, build_.boolType(),
                            build_.use(advice.installed));
  }

  // Passes `value` through the advice, which is not empty.
  Term* callChain(Variable* value, llvm::ArrayRef<analyze::ReachingAdvice> chain,
                  llvm::StringRef name, unsigned firstRun) {
    const core::Advice& advice = *chain.front().advice;
    Term* call = build_.apply(build_.use(functionOf(advice), *typeArguments(advice, value->type)),
                              build_.tuple({build_.use(value), build_.string(name)}));
    if (TopLevelAdvice& facts = advice_[&advice]; firstRun < facts.position)
      call = build_.conditional(isInstalled(facts), call, build_.use(value));
    if (chain.size() == 1) return call;
    Variable* next = program_.variable(value->name, value->type);
    return build_.let(next, call, callChain(next, chain.drop_front(), name, firstRun));
  }

  void weave(Term*& term, unsigned firstRun) {
    core::forEachChild(*term, [&](Term*& child) { weave(child, firstRun); });
    auto* point = dyn_cast<core::JoinPoint>(term);
    auto found = flow_.find(point);
    if (!point || found == flow_.end()) return;
    const analyze::JoinPointFacts& facts = found->second;
    if (!isStatic(*point, facts)) {
      for (const analyze::ReachingAdvice& each : facts.advice)
        if (advice_.contains(each.advice)) advice_[each.advice].isNeededAtRunTime = true;
      return;
    }
    Variable* value = program_.variable(Symbol("value"), point->value->type);
    Term* calls = callChain(value, facts.advice, facts.label->name.name, firstRun);
    if (hasDisable_) {
      Term* enabled = build_.operation(core::Primitive::AdviceEnabled, build_.boolType(), {});
      calls = build_.conditional(enabled, calls, build_.use(value));
    }
    term = build_.sequence(point->label, build_.let(value, point->value, calls));
  }

  // Gives the advice new binders, and a body that only calls its function.
  void delegate(core::Advice& advice, Variable* function) {
    core::Binders& binders = advice.binders;
    llvm::SmallVector<const core::Type*> parameters;
    for (const core::Type* old : binders.typeParameters)
      parameters.push_back(types_.variable(old->name));
    const core::Type* type =
        types_.substitute(binders.value->type, binders.typeParameters, parameters);
    binders = {program_.arena.copy(parameters), program_.variable(binders.value->name, type),
               program_.variable(binders.name->name, binders.name->type)};
    advice.body = build_.apply(build_.use(function, parameters),
                               build_.tuple({build_.use(binders.value), build_.use(binders.name)}));
  }

  void declareWoven(core::Advice& advice, core::Declaration& installation) {
    const TopLevelAdvice& facts = advice_.at(&advice);
    if (!facts.function) return;
    Variable* pair = program_.variable(Symbol("marked"), facts.function->type->parts[0]);
    Term* body = build_.let(
        advice.binders.value, build_.select(build_.use(pair), 0),
        build_.let(advice.binders.name, build_.select(build_.use(pair), 1), advice.body));
    declarations_.push_back(build_.declaration(
        facts.function,
        program_.make<core::Lambda>(facts.function->type, advice.span, pair, body)));

    Term*& effect = installation.bindings.front().value;
    if (facts.isNeededAtRunTime)
      delegate(advice, facts.function);
    else
      effect = build_.unit();
    if (facts.installed) {
      effect = build_.sequence(
          effect, build_.operation(core::Primitive::RefSet, types_.unit(),
                                   {build_.use(facts.installed), build_.boolean(true)}));
    }
  }

  core::Program& program_;
  core::Types& types_;
  core::TermBuilder build_;
  analyze::AdviceFlow flow_;
  bool hasDisable_ = false;
  llvm::DenseMap<const core::Advice*, TopLevelAdvice> advice_;
  std::vector<core::Declaration> declarations_;  // the new program, which the flags open
};

}  // namespace

void weaveStatically(core::Program& program) { Weaver(program).run(); }

}  // namespace polyaml::optimize
