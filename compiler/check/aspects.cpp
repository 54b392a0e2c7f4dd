// Pointcuts, advice, `typecase` and `stkcase` (the PolyAML paper, section 3).
//
// A pointcut's type binds variables, which unification can't guess, so it must be known where the
// pointcut is used. Advice and frame patterns open it with rigid variables of their own.

#include <llvm/ADT/StringExtras.h>

#include "check/core_checker.h"
#include "check/type_variables.h"

namespace polyaml::check {

using Binder = MismatchReporter::Binder;
using Time = AdviceDeclaration::Time;

// ---- Pointcuts ----

Expression* CoreChecker::checkFunctionSet(const syntax::FunctionSet& set,
                                          const Expected& expected) {
  llvm::SmallVector<FunctionSets::Member> members;
  for (const syntax::LongName& name : set.functions)
    members.push_back(
        {names_.find<Value>(name, "function"), name.symbol, Symbol(spell(name)), name.span});
  Type* type = expectedForm(expected, TypeKind::Pointcut);
  Expression* checked = sets_.make(members, type, set.span);
  return type ? checked : conform(checked, expected);
}

// Its type is a Pointcut, even after an error.
Expression* CoreChecker::inferPointcut(const syntax::Expression& pointcut) {
  Expression* checked = infer(pointcut);
  Type* type = Unifier::head(checked->type);
  if (type->kind == TypeKind::Pointcut) {
    checked->type = type;
    return checked;
  }
  const auto* name = llvm::dyn_cast<syntax::NameExpression>(&pointcut);
  if (type->kind == TypeKind::Unknown && type->classes == 0) {
    diagnostics_.report(kPointcutNeedsAnnotation, pointcut.span)
        .hint(llvm::formatv("annotate it, as in `{0} : pc (T, T)`",
                            name ? spell(name->name) : "..."));
    inference_.unifier.unify(type, types_.error());
  } else if (type->kind != TypeKind::Error) {
    Diagnostic& diagnostic =
        diagnostics_.report(kNotAPointcut, pointcut.span, inference_.mismatches.show(type));
    if (name && type->kind == TypeKind::Function)
      diagnostic.hint("the pointcut of this function is `{" + spell(name->name) + "}`");
  }
  Type* side = types_.forall({}, types_.error());
  return make<Invalid>(types_.pointcut(side, side), pointcut.span);
}

Expression* CoreChecker::inferExcept(const syntax::Except& except) {
  Expression* left = inferPointcut(*except.left);
  return make<Except>(left->type, except.span, left, inferPointcut(*except.right));
}

Expression* CoreChecker::widen(Expression* pointcut, Type* type) {
  Type* own = Unifier::head(pointcut->type);
  if (!inference_.pointcuts.generalises(type, own)) {
    auto [expected, found] = inference_.mismatches.show(type, own);
    diagnostics_.report(kPointcutTooNarrow, pointcut->span, expected, found, "this pointcut");
  }
  if (sameType(type, own)) return pointcut;
  pointcut->type = own;
  return make<Widen>(type, pointcut->span, pointcut);
}

JoinPointView CoreChecker::view(const syntax::Expression& pointcut, Time time) {
  Expression* checked = inferPointcut(pointcut);
  Type* side = checked->type->parts[time == Time::Before ? 0 : 1];
  TypeList variables = types_.freshVariables(side->boundVariables());
  for (Type* variable : variables) {
    variable->name = Symbol();
    inference_.mismatches.setBinder(variable, Binder::Pointcut);
  }
  return {checked, variables, types_.open(side, variables)};
}

// A type variable that is new in the pattern names whatever is at its place in `type`.
Pattern* CoreChecker::checkJoinPointValue(const syntax::Pattern& pattern, Type* type,
                                          Bound& bound) {
  Scope& scope = inference_.scope;
  TypeVariableFinder finder(scope);
  finder.scan(&pattern);
  llvm::SmallVector<std::pair<Symbol, Type*>> introduced;
  for (Symbol name : finder.found()) {
    if (scope.typeVariables.lookup(name)) continue;
    introduced.emplace_back(name, types_.unknown(isEqualityVariable(name)));
    scope.typeVariables.set(arena_, name, introduced.back().second);
  }
  Pattern* checked = checkPattern(pattern, {type, &kJoinPointMismatch}, bound);
  for (auto [name, unknown] : introduced)
    if (Type* named = resolve(unknown); named->kind == TypeKind::Variable && !named->name)
      named->name = name;
  return checked;
}

// ---- Advice ----

Declaration* CoreChecker::checkAdvice(const syntax::AdviceDeclaration& advice) {
  Time time = advice.time == syntax::AdviceDeclaration::Time::Before ? Time::Before : Time::After;
  auto* checked = inference_.makeDeclaration<AdviceDeclaration>(advice.span, time, advice.isStable,
                                                                view(*advice.pointcut, time));
  Names::Block block(names_);
  Bound bound;
  Type* valueType = checked->view.valueType;
  std::optional<Unifier::Branch> refinement;
  if (advice.isCase) {
    Level start = types_.tick();
    checked->value = checkGuard(*advice.value, checked->guard, bound);
    refinement.emplace(inference_.unifier, start).assumeSame(valueType, checked->guard.type);
    valueType = checked->guard.type;
    if (!inference_.isInFunctor) caseAdvice_.push_back({checked, advice.value->span});
  } else {
    checked->value = checkJoinPointValue(*advice.value, valueType, bound);
    if (types_.containsError(checked->value->type)) valueType = types_.error();
  }
  checked->stack = checkPattern(*advice.stack, types_.builtin(Builtin::Stack), bound);
  checked->name = checkPattern(*advice.name, types_.builtin(Builtin::String), bound);
  bindAll(bound);
  checked->body =
      check(*advice.body, advice.isStable ? Expected{types_.unit(), &kStableAdviceResult}
                                          : Expected{valueType, &kAdviceResultMismatch});
  return checked;
}

// `case-advice` tests for the most general type that its pattern can have.
Pattern* CoreChecker::checkGuard(const syntax::Pattern& pattern, TypePattern& guard, Bound& bound) {
  Level start = types_.now();
  TypeVariableFinder finder(inference_.scope);
  finder.scan(&pattern);
  TypeVector variables = written_.bindVariables(finder.found(), start);
  Type* type = types_.unknown();
  Pattern* checked = checkPattern(pattern, type, bound);
  inference_.overloads.applyDefaults(type);

  bool isVague = resolve(type)->kind == TypeKind::Unknown;
  types_.forEachNode(type, start,
                     [&](const Type* node) { isVague |= node->kind == TypeKind::Flexible; });
  if (isVague) {
    diagnostics_.report(kCaseAdviceNeedsType, pattern.span)
        .hint("annotate this parameter, as in `x : int list`");
    inference_.unifier.unify(type, types_.error());
    guard = {{}, types_.error()};
    return checked;
  }
  types_.generalise(type, start, variables);
  guard = typePattern(variables, type, pattern.span);
  return checked;
}

TypePattern CoreChecker::typePattern(TypeList variables, Type* type, Span span) {
  TypeVector occurring;
  for (Type* variable : variables) {
    if (variable->equality && variable->name)
      diagnostics_.report(kEqualityInTypePattern, span, variable->name);
    inference_.mismatches.setBinder(variable, Binder::TypePattern);
    if (types_.contains(type, variable))
      occurring.push_back(variable);
    else
      linkTo(variable, types_.unit());
  }
  return {arena_.copy(occurring), type};
}

void CoreChecker::warnIfNeverRuns(const CaseAdvice& caseAdvice) {
  const AdviceDeclaration& advice = *caseAdvice.advice;
  bool isBefore = advice.time == Time::Before;
  llvm::SmallVector<std::string> possible;
  for (const JoinPointType& joinPoint : sets_.joinPointsOf(advice.view.pointcut)) {
    Type* type =
        types_.substitute(isBefore ? joinPoint.argument : joinPoint.result, joinPoint.parameters,
                          types_.freshVariables(joinPoint.parameters));
    if (Unifier::Branch(inference_.unifier, types_.now()).assumeSame(type, advice.guard.type))
      return;
    std::string shown = "`" + inference_.mismatches.show(type) + "`";
    if (!llvm::is_contained(possible, shown)) possible.push_back(shown);
  }
  diagnostics_
      .report(kCaseAdviceNeverRuns, caseAdvice.span, isBefore ? "argument" : "result",
              inference_.mismatches.show(advice.guard.type))
      .note(Span(), "in this pointcut it is " + llvm::join(possible, " or "));
}

// ---- Type analysis ----

Expression* CoreChecker::checkTypeCase(const syntax::TypeCase& typeCase, const Expected& expected) {
  Branches results = branchesOf(
      typeCase.result ? Expected{written_.elaborate(*typeCase.result), &kAnnotationMismatch}
                      : expected);
  Type* scrutinee = written_.elaborate(*typeCase.scrutinee);
  inference_.overloads.applyDefaults(scrutinee);

  llvm::SmallVector<TypeCase::Branch> branches;
  Expression* otherwise = nullptr;
  for (const auto& branch : typeCase.branches) {
    Expected result = results.next(branch.body->span);
    if (otherwise) diagnostics_.report(kBranchAfterDefault, branch.span);
    if (!branch.pattern) {
      Expression* body = check(*branch.body, result);
      if (!otherwise) otherwise = body;
    } else if (auto checked = checkTypeBranch(typeCase, branch, scrutinee, result);
               checked && !otherwise) {
      branches.push_back(*checked);
    }
  }
  auto* checked =
      make<TypeCase>(results.type(), typeCase.span, scrutinee, arena_.copy(branches), otherwise);
  return typeCase.result ? conform(checked, expected) : checked;
}

// Gives nothing for a branch that can't be taken.
std::optional<TypeCase::Branch> CoreChecker::checkTypeBranch(const syntax::TypeCase& typeCase,
                                                             const syntax::TypeCase::Branch& branch,
                                                             Type* scrutinee,
                                                             const Expected& expected) {
  Names::Block block(names_);
  Level start = types_.tick();
  TypeVariableFinder finder(inference_.scope);
  finder.scan(branch.pattern);
  TypeVector variables = written_.bindVariables(finder.found(), start);
  TypePattern pattern = typePattern(variables, written_.elaborate(*branch.pattern), branch.span);

  Unifier::Branch refinement(inference_.unifier, start);
  if (refinement.assumeSame(scrutinee, pattern.type))
    return TypeCase::Branch{pattern, check(*branch.body, expected)};

  if (!inference_.isInFunctor) {
    auto [known, tested] = inference_.mismatches.show(Unifier::head(scrutinee), pattern.type);
    diagnostics_.report(kBranchNeverTaken, branch.span, known, tested);
  }
  // The body was written for the pattern's type, so check it as if that could be.
  bool isClosed = variables.size() == finder.found().size() &&
                  !types_.contains(pattern.type, resolve(scrutinee));
  Type* variable = written_.variableOf(*typeCase.scrutinee);
  if (variable && (isClosed || resolve(pattern.type)->level == 0))
    refinement.force(variable, pattern.type);
  check(*branch.body, expected);
  return std::nullopt;
}

// ---- Stacks ----

Expression* CoreChecker::checkStackCase(const syntax::StackCase& stackCase,
                                        const Expected& expected) {
  Expression* stack = checkOperand(*stackCase.stack, Builtin::Stack, "the operand of `stkcase`");
  Branches branches = branchesOf(expected);
  llvm::SmallVector<StackCase::StackRule> rules;
  for (const auto& rule : stackCase.rules)
    rules.push_back(checkStackRule(rule, branches.next(rule.body->span)));
  return make<StackCase>(branches.type(), stackCase.span, stack, arena_.copy(rules));
}

StackCase::StackRule CoreChecker::checkStackRule(const syntax::StackCase::StackRule& rule,
                                                 const Expected& expected) {
  Names::Block block(names_);
  Bound bound;
  llvm::SmallVector<StackCase::Frame> frames;
  for (const auto& frame : rule.frames) {
    StackCase::Frame& checked = frames.emplace_back();
    if (!frame.pointcut) continue;
    checked.view = view(*frame.pointcut, Time::Before);
    size_t earlier = bound.size();
    checked.argument = checkJoinPointValue(*frame.argument, checked.view.valueType, bound);
    checked.name = checkPattern(*frame.name, types_.builtin(Builtin::String), bound);
    bindAll(llvm::ArrayRef(bound).drop_front(earlier));
  }
  Pattern* rest =
      rule.rest ? checkPattern(*rule.rest, types_.builtin(Builtin::Stack), bound) : nullptr;
  bindAll(bound);
  return {arena_.copy(frames), rest, check(*rule.body, expected), rule.span};
}

}  // namespace polyaml::check
