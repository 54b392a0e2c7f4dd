// The whole program: its top-level declarations, and what runs when it fails.
#include "optimize/passes.h"
#include "optimize/specialize/specializer.h"

namespace polyaml::optimize {

using cps::Op;

Specializer::Specializer(core::Program& source, cps::Program& target, const Sources& sources)
    : source_(source),
      types_(source.types),
      target_(target),
      sources_(sources),
      representations_(source.types),
      out_(target, nullptr) {}

cps::Object* Specializer::builtinTag(llvm::StringRef name) {
  cps::Object*& tag = builtinTags_[name];
  if (tag) return tag;
  cps::Function* show = target_.function(Symbol("showNothing"), {}, {}, {});
  show->isTopLevel = true;
  define(*show, Kind::Integer, Kind::Reference,
         [&] { out_.jump(show->onReturn, target_.text("")); });
  return tag = target_.object(0, target_.object(0, {target_.text(name), show}), /*isCell=*/true);
}

cps::Function* Specializer::makeUncaught() {
  cps::Function* uncaught = target_.function(Symbol("uncaught"), {}, {}, {});
  uncaught->isTopLevel = true;
  define(*uncaught, Kind::Reference, Kind::Integer, [&] {
    Value* exception = uncaught->parameters[0];
    Value* null = target_.constant(Kind::Reference, 0);
    // The handler is taken out first, in case it fails too.
    Value* handler = out_.compute(Op::RefGet, Kind::Reference, uncaughtHandler_);
    out_.perform(Op::RefSet, {uncaughtHandler_, null});
    auto unreported = [&] { return tagField(exception, TagName); };
    auto report = [&] {
      if (hasDisable_) out_.setState(cps::State::AdviceDisabled, target_.integer(0));
      if (hasFrames_) out_.setState(cps::State::Frames, null);
      Value* noted = out_.getState(cps::State::RaisedAt);
      Value* place = out_.choose(
          out_.compute(Op::Same, Kind::Integer, {noted, null}), Kind::Reference,
          [&] { return target_.text(""); }, [&] { return noted; });
      callAndResume(handler, out_.record(0, {exception, place}), Kind::Integer);
      return null;
    };
    Value* isUnset = out_.compute(Op::Same, Kind::Integer, {handler, null});
    out_.perform(Op::ExitUncaught, out_.choose(isUnset, Kind::Reference, unreported, report));
    out_.unreachable();
  });
  return uncaught;
}

void Specializer::lowerMain() {
  Value* top = out_.compute(Op::LabelNew, Kind::Reference,
                            {target_.constant(Kind::Reference, 0), labelName({})});
  out_.perform(Op::SetGlobal, {topLabel_, top});
  for (const core::Declaration& declaration : source_.declarations) {
    const core::Binding& binding = declaration.bindings.front();
    if (isTemplate(binding)) continue;
    Value* value = lower(binding.value);
    out_.perform(Op::SetGlobal, {values_.lookup(binding.variable).value, value});
  }
  out_.jump(target_.main->onReturn, target_.integer(0));
}

void Specializer::run() {
  core::forEachTerm(source_, [&](core::Term& term) {
    hasFrames_ |= llvm::isa<core::Store>(term);
    hasDisable_ |= llvm::isa<core::Disable>(term);
  });
  Home topLevel;
  for (const core::Declaration& declaration : source_.declarations) {
    const core::Variable* first = declaration.bindings.front().variable;
    if (isTemplate(declaration.bindings.front()))
      declareTemplates(declaration, topLevel);
    else
      bind(first, target_.arena.make<cps::Global>(kindOf(first->type), first->name));
  }

  topLabel_ = target_.arena.make<cps::Global>(Kind::Reference, Symbol("topLabel"));
  uncaughtHandler_ = target_.object(0, target_.constant(Kind::Reference, 0), /*isCell=*/true);
  target_.overflow = target_.object(0, {builtinTag("Overflow"), target_.integer(0)});
  target_.uncaught = makeUncaught();
  target_.main = target_.function(Symbol("toplevel"), {}, {}, {});
  target_.main->isTopLevel = true;
  define(*target_.main, {}, Kind::Integer, [&] { lowerMain(); });
  lowerPending(topLevel);
}

void specialize(core::Program& source, cps::Program& target, const Sources& sources) {
  Specializer(source, target, sources).run();
}

}  // namespace polyaml::optimize
