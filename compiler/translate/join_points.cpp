// Join points, as in the PolyAML paper's Figure 11.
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

using core::Primitive;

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
core::Term* Translator::markCurried(Marks marks, Subjects parameters,
                                    llvm::function_ref<Term*(Subjects)> body) {
  if (parameters.size() == 1)
    return markCall(marks, parameters[0], [&](Variable* advised) { return body(advised); });
  llvm::SmallVector<Term*> fields;
  for (Variable* parameter : parameters) fields.push_back(build_.use(parameter));
  Term* tuple = build_.tuple(fields);
  Variable* argument = build_.variable("argument", tuple->type);
  auto withParts = [&](Variable* advised) {
    Declarations parts;
    llvm::SmallVector<Variable*> variables;
    for (auto [index, type] : llvm::enumerate(advised->type->parts))
      parts.push_back(build_.declaration(variables.emplace_back(build_.variable("x", type)),
                                         build_.select(build_.use(advised), index)));
    return build_.let(parts, body(variables));
  };
  return build_.let(argument, tuple, markCall(marks, argument, withParts));
}

// Typed advice goes by the marked values' types, so those must be the ones that the signature
// shows, at `arguments`, or else the declared ones, abstract names and all.
core::Term* Translator::markExposed(const check::Function& function,
                                    const check::Exposure* exposure, core::TypeList arguments,
                                    Variable* scoped, Subjects parameters,
                                    llvm::function_ref<Term*(Subjects)> body) {
  const core::Type* result = typeOf_(function.resultType);
  Declarations retyped;
  llvm::SmallVector<Variable*> shown(parameters);
  if (exposure) {
    CurriedType type(types_,
                     types_.substitute(typeOf_(exposure->scheme.body),
                                       typeOf_(exposure->scheme.parameters), arguments),
                     function.arity);
    result = type.result;
    for (auto [parameter, own, each] : llvm::zip_equal(shown, parameters, type.parameters))
      retyped.push_back(
          build_.declaration(parameter = build_.variable("x", each), build_.use(own)));
  }
  // A hidden frame that no code could see would only cost tail calls their constant space.
  const check::Seal* seal = exposure ? exposure->seal : function.seal;
  bool hasFrame = !seal || function.isNamed || function.seal->looksAtStack || seal->looksAtStack ||
                  source_.features.privileged;
  return build_.let(retyped, markCurried({labelsOf(function.variable, exposure), hasFrame, scoped},
                                         shown, [&](Subjects advised) {
                                           Term* value = body(advised);
                                           value->type = result;
                                           return value;
                                         }));
}

// A call is at the join points of the outermost exposure whose instance it is.
core::Term* Translator::markFunction(const check::Function& function, Subjects parameters) {
  core::TypeList own = variableOf(function.variable)->typeParameters;
  auto whole = llvm::find_if(llvm::reverse(function.exposures),
                             [](const check::Exposure* each) { return each->coversAll; });
  const check::Exposure* usual = whole == function.exposures.rend() ? nullptr : *whole;
  llvm::SmallVector<const core::Type*> arguments;
  for (const check::Type* parameter : usual ? usual->scheme.parameters : check::TypeList()) {
    auto given = typeOf_(usual->typeArguments);
    size_t index = llvm::find(given, typeOf_(parameter)) - given.begin();
    arguments.push_back(index < own.size() ? own[index] : types_.unit());
  }
  auto clauses = [&](Subjects advised) { return matchClauses(function, advised); };
  llvm::ArrayRef<check::Exposure*> narrow =
      llvm::ArrayRef(function.exposures).take_back(whole - function.exposures.rbegin());
  return takingScope([&](Variable* scoped) {
    if (narrow.empty()) return markExposed(function, usual, arguments, scoped, parameters, clauses);

    llvm::SmallVector<Variable*> inner;
    for (const Variable* each : parameters) inner.push_back(build_.variable("x", each->type));
    Term* shared = curry(inner, clauses(inner));
    Variable* body = build_.variable(function.variable->name.text(), shared->type);
    auto call = [&](Subjects advised) {
      Term* result = build_.use(body);
      for (Variable* each : advised) result = build_.apply(result, build_.use(each));
      return result;
    };
    Term* marked = markExposed(function, usual, arguments, scoped, parameters, call);
    for (const check::Exposure* exposure : narrow) {
      auto exposed = [&](core::TypeList found) {
        return markExposed(function, exposure, found, scoped, parameters, call);
      };
      marked = build_.ifTypeFits(types_.tuple(own), typeOf_(exposure->scheme.parameters),
                                 types_.tuple(typeOf_(exposure->typeArguments)), exposed, marked);
    }
    return build_.let(body, shared, marked);
  });
}

// ---- The library ----

// A library function's frame is there only for the advice on it.
void Translator::declareWrapper(const check::AdvisedLibraryFunction& function, Declarations& out) {
  const Wrapper& wrapper = wrappers_.at(function.variable);
  if (!wrapper.isUsed) diagnostics_.report(kNeverCalled, function.span, function.qualifiedName);
  const Labels& labels = labelsOf(function.variable);
  Labels parents = namedOnly_;
  parents[Side::Frame] = roots_.back()[Side::Frame];
  declareLabels(labels, labelName(function.name, function.qualifiedName, {}), parents, out);
  Variable* original = cellWrappers_.lookup(function.variable);
  if (!original) original = variableOf(function.variable);
  core::TypeList typeArguments = wrapper.variable->typeParameters;
  CurriedType type(types_, wrapper.variable->type, function.arity);
  llvm::SmallVector<Variable*> parameters;
  for (const core::Type* each : type.parameters) parameters.push_back(build_.variable("x", each));
  auto callOriginal = [&](Subjects advised) {
    Term* call = build_.use(original, typeArguments);
    for (Variable* each : advised) call = build_.apply(call, build_.use(each));
    return build_.make<core::Unstore>(call->type, call);
  };
  Term* body = takingScope([&](Variable* scoped) {
    return markCurried({labels, /*hasFrame=*/true, scoped}, parameters, callOriginal);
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
    declareLabels(labels, {name, name}, namedOnly_, out);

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
