// Labels, join points, pointcuts and advice, as in the paper's Figure 11.
//
//   fun f x = e        f_before = new (a. t1) <= before, and likewise f_after and f_frame
//                      f = fn x => store f_frame x in let x = join f_before x in join f_after e
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/Twine.h>

#include "translate/match_warnings.h"
#include "translate/translator.h"

namespace polyaml::translate {
namespace {

using core::TypeKind;

using llvm::dyn_cast;

size_t indexOf(Side side) { return static_cast<size_t>(side); }

struct CurriedType {
  llvm::SmallVector<const core::Type*> parameters;
  const core::Type* result;
};

CurriedType takeApart(core::Types& types, const core::Type* type, unsigned arity) {
  CurriedType curried{{}, type};
  while (curried.parameters.size() < arity) {
    core::TypeList parts = types.represent(curried.result)->parts;
    curried.parameters.push_back(parts[0]);
    curried.result = parts[1];
  }
  return curried;
}

}  // namespace

void Translator::declareRoots(Declarations& out) {
  const core::Type* any = types_.variable(Symbol("a"));
  const core::Type* type = types_.binder(TypeKind::Label, any, any);
  for (Side side : kSides) {
    Variable* root = roots_[indexOf(side)] = build_.variable(("any_" + nameOf(side)).str(), type);
    out.push_back(build_.declaration(
        root, build_.make<core::NewLabel>(type, build_.make<core::TopLabel>(type),
                                          core::LabelName{nameOf(side), nameOf(side)})));
  }
}

const Translator::Labels& Translator::labelsOf(const check::Variable* function) {
  auto [entry, isNew] = labels_.try_emplace(function);
  if (!isNew) return entry->second;
  auto wrapper = wrappers_.find(function);
  unsigned arity =
      wrapper != wrappers_.end() ? wrapper->second.function->arity : function->function->arity;
  Variable* variable = variableOf(function);
  CurriedType type = takeApart(types_, variable->type, arity);
  const core::Type* argument = arity == 1 ? type.parameters[0] : types_.tuple(type.parameters);
  for (Side side : kSides) {
    entry->second[indexOf(side)] =
        build_.variable((function->name.text() + "_" + nameOf(side)).str(),
                        types_.binder(TypeKind::Label, variable->typeParameters,
                                      side == Side::After ? type.result : argument));
  }
  return entry->second;
}

core::LabelName Translator::labelName(Symbol name, llvm::StringRef qualifiedName, Span span) const {
  core::LabelName result{name.text(), target_.arena.copyText(qualifiedName)};
  if (!isUserCode(span)) return result;
  Place place = sources_.placeOf(span);
  result.file = place.file->path;
  result.line = place.line;
  return result;
}

// `any` advice must miss a library function, but `any` as a frame pattern must see it.
void Translator::declareLabels(const Labels& labels, const core::LabelName& name, bool isLibrary,
                               Declarations& out) {
  for (Side side : kSides) {
    Variable* root = roots_[indexOf(side)];
    Term* parent = isLibrary && side != Side::Frame ? build_.make<core::TopLabel>(root->type)
                                                    : build_.use(root);
    Variable* label = labels[indexOf(side)];
    out.push_back(
        build_.declaration(label, build_.make<core::NewLabel>(label->type, parent, name)));
  }
}

core::Term* Translator::join(const Labels& labels, Side side, Term* value) {
  return build_.make<core::JoinPoint>(value->type, build_.use(labels[indexOf(side)]), value);
}

core::Term* Translator::underFrame(const Labels& labels, Variable* argument, Term* body) {
  return build_.make<core::Store>(body->type, build_.use(labels[indexOf(Side::Frame)]),
                                  build_.use(argument), body);
}

// A curried function's argument is the tuple of its parameters. Gives a variable that holds it.
core::Variable* Translator::pack(llvm::ArrayRef<Variable*> parameters, Declarations& out) {
  if (parameters.size() == 1) return parameters[0];
  llvm::SmallVector<Term*> fields;
  for (Variable* parameter : parameters) fields.push_back(build_.use(parameter));
  Term* tuple = build_.tuple(fields);
  out.push_back(build_.declaration(build_.variable("argument", tuple->type), tuple));
  return out.back().bindings[0].variable;
}

llvm::SmallVector<core::Variable*> Translator::unpack(Term* argument, unsigned arity,
                                                      Declarations& out) {
  Variable* whole = build_.variable("advised", argument->type);
  out.push_back(build_.declaration(whole, argument));
  if (arity == 1) return {whole};
  llvm::SmallVector<Variable*> parameters;
  for (auto [index, type] : llvm::enumerate(whole->type->parts))
    out.push_back(build_.declaration(parameters.emplace_back(build_.variable("x", type)),
                                     build_.select(build_.use(whole), index)));
  return parameters;
}

core::Term* Translator::markFunction(const check::Function& function,
                                     llvm::ArrayRef<Variable*> parameters) {
  const Labels& labels = labelsOf(function.variable);
  Declarations outside;
  Declarations inside;
  Variable* argument = pack(parameters, outside);
  auto advised = unpack(join(labels, Side::Before, build_.use(argument)), function.arity, inside);
  Term* body = matchClauses(function, advised);
  // Typed advice goes by the value's type, so that must be the declared one, abstract names and
  // all.
  body->type = typeOf_(function.resultType);
  Term* result = join(labels, Side::After, body);
  return build_.let(outside, underFrame(labels, argument, build_.let(inside, result)));
}

// A library function's frame is there only for the advice on it.
void Translator::declareWrapper(const check::AdvisedLibraryFunction& function, Declarations& out) {
  const Labels& labels = labelsOf(function.variable);
  declareLabels(labels, labelName(function.name, function.qualifiedName, {}), /*isLibrary=*/true,
                out);
  Variable* original = variableOf(function.variable);
  CurriedType type = takeApart(types_, original->type, function.arity);
  llvm::SmallVector<Variable*> parameters;
  for (const core::Type* each : type.parameters) parameters.push_back(build_.variable("x", each));

  Declarations steps;
  Variable* argument = pack(parameters, steps);
  Term* before = underFrame(labels, argument, join(labels, Side::Before, build_.use(argument)));
  Term* call = build_.use(original, original->typeParameters);
  for (Variable* advised : unpack(before, function.arity, steps))
    call = build_.apply(call, build_.use(advised));
  Variable* result = build_.variable("result", call->type);
  steps.push_back(build_.declaration(result, call));
  Term* after = underFrame(labels, argument, join(labels, Side::After, build_.use(result)));
  out.push_back(build_.declaration(wrappers_.at(function.variable).variable,
                                   curry(parameters, build_.let(steps, after))));
}

// Evaluates, once and in order, the parts of a pointcut that are ordinary expressions.
void Translator::nameOperands(const check::Expression& pointcut, Declarations& out) {
  if (const auto* except = dyn_cast<check::Except>(&pointcut)) {
    nameOperands(*except->left, out);
    nameOperands(*except->right, out);
  } else if (const auto* widen = dyn_cast<check::Widen>(&pointcut)) {
    nameOperands(*widen->pointcut, out);
  } else if (!llvm::isa<check::FunctionSet, check::AnyFunction>(pointcut)) {
    Term* value = translate(&pointcut);
    out.push_back(build_.declaration(
        namedPointcuts_[&pointcut] = build_.variable("pointcut", value->type), value));
  }
}

core::Term* Translator::sideOf(const check::Expression& pointcut, Side side) {
  const core::Type* type = types_.represent(typeOf_(pointcut.type))->parts[indexOf(side)];
  auto setOf = [&](llvm::ArrayRef<Term*> labels) {
    return build_.make<core::LabelSet>(type, target_.arena.copy(labels));
  };
  using Operator = core::Combine::Operator;
  if (const auto* set = dyn_cast<check::FunctionSet>(&pointcut)) {
    llvm::SmallVector<Term*> labels;
    for (const check::Variable* function : set->functions)
      labels.push_back(build_.use(labelsOf(function)[indexOf(side)]));
    return setOf(labels);
  }
  if (llvm::isa<check::AnyFunction>(pointcut)) return setOf(build_.use(roots_[indexOf(side)]));
  if (const auto* except = dyn_cast<check::Except>(&pointcut)) {
    Term* left = sideOf(*except->left, side);
    return build_.make<core::Combine>(type, Operator::Except, left, sideOf(*except->right, side));
  }
  if (const auto* widen = dyn_cast<check::Widen>(&pointcut))
    return build_.make<core::Combine>(type, Operator::Union, sideOf(*widen->pointcut, side),
                                      setOf({}));
  Variable* named = namedPointcuts_.lookup(&pointcut);
  return build_.make<core::Select>(type, named ? build_.use(named) : translate(&pointcut),
                                   static_cast<unsigned>(indexOf(side)));
}

core::Term* Translator::translatePointcut(const check::Expression& pointcut,
                                          const core::Type* type) {
  Declarations operands;
  nameOperands(pointcut, operands);
  llvm::SmallVector<Term*> sides;
  for (Side side : kSides) sides.push_back(sideOf(pointcut, side));
  return build_.let(operands, build_.record(type, sides));
}

core::Binders Translator::bindersFor(const check::JoinPointView& view) {
  return {target_.arena.copy(typeOf_(view.typeParameters)),
          build_.variable("value", typeOf_(view.valueType)),
          build_.variable("name", types_.builtin(core::Builtin::String))};
}

core::Term* Translator::translateAdvice(const check::AdviceDeclaration& advice) {
  Term* pointcut =
      sideOf(*advice.view.pointcut,
             advice.time == check::AdviceDeclaration::Time::Before ? Side::Before : Side::After);
  core::Binders binders = bindersFor(advice.view);
  const core::Type* type = binders.value->type;
  if (isUserCode(advice.span))
    for (check::Pattern* parameter : {advice.value, advice.name})
      warnAboutMatch(check::PatternList(parameter), MatchUse::AdviceParameter, parameter->span,
                     diagnostics_);
  auto run = [&] {
    Term* body = translate(advice.body);
    return advice.stable ? build_.sequence(body, build_.use(binders.value)) : body;
  };
  Variable* stack = build_.variable("stack", types_.builtin(core::Builtin::Stack));
  Term* body =
      matchOne({binders.value, stack, binders.name}, {advice.value, advice.stack, advice.name},
               type, run, [&] { return raise(core::Primitive::TagMatch, type); });
  if (!llvm::isa<check::WildcardPattern>(advice.stack))
    body = build_.let(stack, build_.make<core::CurrentStack>(stack->type), body);
  if (advice.guard.type) {
    body = build_.make<core::TypeCase>(
        type, type, core::TypeList(target_.arena.copy(typeOf_(advice.guard.variables))),
        typeOf_(advice.guard.type), body, build_.use(binders.value));
  }
  return build_.make<core::Advice>(types_.builtin(core::Builtin::Advice), pointcut, binders, body);
}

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
  Term* pointcut = sideOf(*frame.view.pointcut, Side::Frame);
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
