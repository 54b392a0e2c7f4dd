// `typecase` and `stkcase`.
#include <llvm/ADT/STLExtras.h>

#include "translate/translator.h"

namespace polyaml::translate {

core::Term* Translator::translateTypeCase(const check::TypeCase& test, const core::Type* type) {
  llvm::SmallVector<Term*> bodies;
  for (const check::TypeCase::Branch& branch : test.branches)
    bodies.push_back(translate(branch.body));
  Term* rest = test.otherwise ? translate(test.otherwise) : raise(core::Primitive::TagMatch, type);
  for (auto [branch, body] : llvm::reverse(llvm::zip_equal(test.branches, bodies))) {
    rest = build_.make<core::TypeCase>(
        type, typeOf_(test.scrutinee),
        core::TypeList(target_.arena.copy(typeOf_(branch.pattern.variables))),
        typeOf_(branch.pattern.type), body, rest);
  }
  return rest;
}

// Matches the rule's frames from `index` on, and calls `fail` if they do not fit.
core::Term* Translator::matchFrames(Variable* stack, const check::StackCase::StackRule& rule,
                                    size_t index, const core::Type* type, Variable* fail) {
  auto giveUp = [&] { return build_.apply(build_.use(fail), build_.unit()); };
  auto body = [&] { return translate(rule.body); };
  Variable* rest = build_.variable("rest", stack->type);
  auto test = [&](Term* pointcut, core::Binders binders, Term* matched, Term* otherwise) {
    return build_.make<core::StackCase>(type, build_.use(stack), pointcut, binders, rest, matched,
                                        otherwise);
  };
  if (index == rule.frames.size())
    return rule.rest ? matchOne(stack, rule.rest, type, body, giveUp)
                     : test(nullptr, {}, giveUp(), body());

  const check::StackCase::Frame& frame = rule.frames[index];
  auto below = [&] { return matchFrames(rest, rule, index + 1, type, fail); };
  if (!frame.view.pointcut) return test(nullptr, {}, below(), giveUp());
  Term* pointcut = translateSide(*frame.view.pointcut, Side::Frame);
  core::Binders binders = bindersFor(frame.view);
  return test(
      pointcut, binders,
      matchOne({binders.value, binders.name}, {frame.argument, frame.name}, type, below, giveUp),
      giveUp());
}

core::Term* Translator::translateStackCase(const check::StackCase& test, const core::Type* type) {
  Term* value = translate(test.stack);
  Variable* stack = build_.variable("stack", types_.builtin(core::Builtin::Stack));
  llvm::SmallVector<std::pair<Variable*, Term*>> attempts;
  for (const check::StackCase::StackRule& rule : test.rules) {
    Variable* fail = build_.variable("next", types_.function(types_.unit(), type));
    attempts.emplace_back(fail, matchFrames(stack, rule, 0, type, fail));
  }
  Term* rest = raise(core::Primitive::TagMatch, type);
  for (auto [fail, attempt] : llvm::reverse(attempts))
    rest = build_.let(fail, build_.lambda(build_.variable("_", types_.unit()), rest), attempt);
  return build_.let(stack, value, rest);
}

}  // namespace polyaml::translate
