// Labels and join points, as in the PolyAML paper's Figure 11.
//
//   fun f x = e        f_before = new (a. t1) <= before, and likewise f_after and f_frame
//                      f = fn x => store f_frame x in let x = join f_before x in join f_after e
//
// An around join point goes between the two, and three more for `call` go round the whole. One for
// `following` comes just before e.
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/Twine.h>

#include "translate/errors.h"
#include "translate/translator.h"

namespace polyaml::translate {
namespace {

using core::Primitive;
using core::TypeKind;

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

// ---- Labels ----

Labels Translator::makeLabels(llvm::StringRef name, core::TypeList parameters,
                              const core::Type* argument, const core::Type* result) {
  Labels labels;
  for (Side side : typeOf_.labelSides()) {
    const core::Type* marked = isAround(side)  ? types_.function(argument, result)
                               : isAfter(side) ? result
                                               : argument;
    std::string variable = (name + "_" + nameOf(side)).str();
    std::ranges::replace(variable, ' ', '_');
    labels[side] = build_.variable(variable, types_.binder(TypeKind::Label, parameters, marked));
  }
  return labels;
}

void Translator::declareRoots(Declarations& out) {
  std::array variables{types_.variable(Symbol("a")), types_.variable(Symbol("b"))};
  roots_ = makeLabels("any", variables, variables[0], variables[1]);
  declareLabels(roots_, {"any", "any"}, Reach::None, out);
}

const Labels& Translator::labelsOf(const check::Variable* function) {
  auto [entry, isNew] = labels_.try_emplace(function);
  if (!isNew) return entry->second;
  if (const check::JoinPointType* advice = function->adviceJoinPoint)
    return entry->second = makeLabels(function->name.text(), typeOf_(advice->parameters),
                                      typeOf_(advice->argument), typeOf_(advice->result));
  auto wrapper = wrappers_.find(function);
  unsigned arity =
      wrapper != wrappers_.end() ? wrapper->second.function->arity : function->function->arity;
  Variable* variable = variableOf(function);
  CurriedType type = takeApart(types_, variable->type, arity);
  return entry->second = makeLabels(function->name.text(), variable->typeParameters,
                                    arity == 1 ? type.parameters[0] : types_.tuple(type.parameters),
                                    type.result);
}

core::LabelName Translator::labelName(Symbol name, llvm::StringRef qualifiedName, Span span) const {
  core::LabelName result{name.text(), target_.arena.copyText(qualifiedName)};
  if (!isUserCode(span)) return result;
  Place place = sources_.placeOf(span);
  result.file = place.file->path;
  result.line = place.line;
  return result;
}

core::Term* Translator::topLabel() {
  const core::Type* any = types_.variable(Symbol("a"));
  return build_.make<core::TopLabel>(types_.binder(TypeKind::Label, any, any));
}

void Translator::declareLabels(const Labels& labels, core::LabelName name, Reach reach,
                               Declarations& out) {
  for (Side side : typeOf_.labelSides()) {
    bool isUnderAny = reach == Reach::All || (reach == Reach::Frame && side == Side::Frame);
    Term* parent = isUnderAny ? build_.use(roots_[side]) : topLabel();
    name.role = nameOf(side);
    out.push_back(build_.declaration(
        labels[side], build_.make<core::NewLabel>(labels[side]->type, parent, name)));
  }
}

// ---- Join points ----

const core::Type* Translator::cellSubject(const core::Type* argument, const core::Type* cell) {
  return types_.record({Symbol("%argument"), Symbol("%cell")}, {argument, cell});
}

core::Term* Translator::subjectFor(const Marks& marks, Variable* argument) {
  if (!marks.cell) return nullptr;
  return build_.record(cellSubject(argument->type, marks.cell->type),
                       {build_.use(argument), build_.use(marks.cell)});
}

// It is inside the function that around advice wraps, so it leaves its own frame out by hand.
core::Term* Translator::commit(const Marks& marks, Variable* argument) {
  Term* event =
      build_.make<core::JoinPoint>(argument->type, build_.use(marks.labels[Side::Commit]),
                                   build_.use(argument), nullptr, subjectFor(marks, argument));
  return marks.hasFrame ? build_.make<core::Unstore>(event->type, event) : event;
}

core::Term* Translator::runAdvice(const Marks& marks, bool isCall, Variable* argument, Body body) {
  auto join = [&](Side side, Term* value, Term* around) {
    Term* subject = subjectFor(marks, argument);
    if (!subject && side == Side::After && source_.features.tests) subject = build_.use(argument);
    return build_.make<core::JoinPoint>(
        around ? around->type->parts[1] : value->type,
        build_.use(marks.labels[isCall ? seenByCaller(side) : side]), value, around, subject,
        marks.scoped ? build_.use(marks.scoped) : nullptr);
  };
  Term* before = join(Side::Before, build_.use(argument), nullptr);
  Variable* advised = build_.variable("advised", argument->type);
  Term* result = body(advised);
  if (source_.features.history && !isCall) result = build_.sequence(commit(marks, advised), result);
  result = source_.features.around ? join(Side::Around, before, build_.lambda(advised, result))
                                   : build_.let(advised, before, result);
  return join(Side::After, result, nullptr);
}

core::Term* Translator::markCall(const Marks& marks, Variable* argument, Body body) {
  auto execute = [&](Variable* arrived) -> Term* {
    Term* result = runAdvice(marks, /*isCall=*/false, arrived, body);
    if (!marks.hasFrame) return result;
    return build_.make<core::Store>(result->type, build_.use(marks.labels[Side::Frame]),
                                    build_.use(arrived), result);
  };
  return source_.features.call ? runAdvice(marks, /*isCall=*/true, argument, execute)
                               : execute(argument);
}

// A curried function's argument is the tuple of its parameters.
core::Term* Translator::markCurried(const Labels& labels, Subjects parameters,
                                    llvm::function_ref<Term*(Subjects)> body) {
  return takingScope([&](Variable* scoped) {
    Marks marks{labels, /*hasFrame=*/true, scoped};
    if (parameters.size() == 1)
      return markCall(marks, parameters[0], [&](Variable* advised) { return body(advised); });
    llvm::SmallVector<Term*> fields;
    for (Variable* parameter : parameters) fields.push_back(build_.use(parameter));
    Term* tuple = build_.tuple(fields);
    Variable* argument = build_.variable("argument", tuple->type);
    return build_.let(
        argument, tuple, markCall(marks, argument, [&](Variable* advised) {
          Declarations parts;
          llvm::SmallVector<Variable*> variables;
          for (auto [index, type] : llvm::enumerate(advised->type->parts))
            parts.push_back(build_.declaration(variables.emplace_back(build_.variable("x", type)),
                                               build_.select(build_.use(advised), index)));
          return build_.let(parts, body(variables));
        }));
  });
}

core::Term* Translator::markFunction(const check::Function& function, Subjects parameters) {
  return markCurried(labelsOf(function.variable), parameters, [&](Subjects advised) {
    Term* body = matchClauses(function, advised);
    // Typed advice goes by the value's type, so that must be the declared one, abstract names and
    // all.
    body->type = typeOf_(function.resultType);
    return body;
  });
}

// ---- The library ----

// A library function's frame is there only for the advice on it.
void Translator::declareWrapper(const check::AdvisedLibraryFunction& function, Declarations& out) {
  const Wrapper& wrapper = wrappers_.at(function.variable);
  if (!wrapper.isUsed) diagnostics_.report(kNeverCalled, function.span, function.qualifiedName);
  const Labels& labels = labelsOf(function.variable);
  declareLabels(labels, labelName(function.name, function.qualifiedName, {}), Reach::Frame, out);
  Variable* original = cellWrappers_.lookup(function.variable);
  if (!original) original = variableOf(function.variable);
  core::TypeList typeArguments = wrapper.variable->typeParameters;
  CurriedType type = takeApart(types_, wrapper.variable->type, function.arity);
  llvm::SmallVector<Variable*> parameters;
  for (const core::Type* each : type.parameters) parameters.push_back(build_.variable("x", each));
  Term* body = markCurried(labels, parameters, [&](Subjects advised) {
    Term* call = build_.use(original, typeArguments);
    for (Variable* each : advised) call = build_.apply(call, build_.use(each));
    return build_.make<core::Unstore>(call->type, call);
  });
  out.push_back(build_.declaration(wrapper.variable, curry(parameters, body)));
}

// What `!` and `:=` mean in the user's code, in a program that has `get` or `set`.
void Translator::declareCellWrappers(Declarations& out) {
  for (bool isRead : {true, false}) {
    const core::Type* contents = types_.variable(Symbol("a"));
    core::TypeList typeParameters = target_.arena.copy(core::TypeList(contents));
    const core::Type* unit = types_.unit();
    Labels& labels = isRead ? readLabels_ : writeLabels_;
    labels = makeLabels(isRead ? "get" : "set", typeParameters, isRead ? unit : contents,
                        isRead ? contents : unit);
    llvm::StringRef name = isRead ? "!" : ":=";
    declareLabels(labels, {name, name}, Reach::None, out);

    Variable* cell = build_.variable("cell", types_.builtin(core::Builtin::Ref, contents));
    Variable* argument = build_.variable("argument", isRead ? unit : contents);
    Variable* parameter =
        isRead ? cell : build_.variable("x", types_.tuple({cell->type, contents}));
    Declarations parts;
    if (!isRead) parts.push_back(build_.declaration(cell, build_.select(build_.use(parameter), 0)));
    parts.push_back(build_.declaration(
        argument, isRead ? build_.unit() : build_.select(build_.use(parameter), 1)));
    auto access = [&](Variable* advised) {
      return isRead ? build_.operation(Primitive::RefGet, contents, build_.use(cell))
                    : build_.operation(Primitive::RefSet, unit,
                                       {build_.use(cell), build_.use(advised)});
    };
    Term* function = build_.lambda(
        parameter, takingScope([&](Variable* scoped) {
          return build_.let(parts,
                            markCall({labels, /*hasFrame=*/false, scoped, cell}, argument, access));
        }));
    Variable* wrapper = build_.variable(isRead ? "get" : "set", function->type, typeParameters);
    cellWrappers_[isRead ? source_.hooks.read : source_.hooks.write] = wrapper;
    out.push_back(build_.declaration(wrapper, function));
  }
}

}  // namespace polyaml::translate
