// The state of the translation, which the files of this folder share.
#pragma once

#include <llvm/ADT/DenseMap.h>

#include <map>

#include "check/tree.h"
#include "core/term_builder.h"
#include "support/diagnostics.h"
#include "translate/match.h"
#include "translate/types.h"

namespace polyaml::translate {

class Translator : private MatchCompiler::Context {
 public:
  Translator(const check::Program& source, core::Program& target, Diagnostics& diagnostics);
  void run();

 private:
  using Term = core::Term;
  using Variable = core::Variable;
  using Declarations = std::vector<core::Declaration>;
  using Labels = std::array<Variable*, kSides.size()>;

  // ---- program.cpp ----
  void indexTopLevel();
  void need(const void* name);
  void translateTopLevel(const check::Declaration& declaration, Declarations& out);
  void checkAvailable(const check::Use& use);
  void assemble(llvm::ArrayRef<Declarations> translated);
  Variable* variableOf(const check::Variable* variable);
  Term* tagOf(const check::Exception& exception) override;
  bool isUserCode(Span span) const { return sources_.isUserCode(span); }

  // ---- expressions.cpp ----
  Term* translate(const check::Expression* expression) override;
  Term* translateForm(const check::Expression& expression, const core::Type* type);
  Term* translateLiteral(const check::Literal& literal, const core::Type* type);
  Term* translateUse(const check::Use& use);
  Term* translateRecord(const check::Record& record, const core::Type* type);
  Term* translateList(const check::List& list, const core::Type* type);
  Term* translateCase(const check::Case& match, const core::Type* type);
  Term* translateWhile(const check::While& loop);
  Term* translateOperator(const check::Expression& function, const core::Type* type);
  Term* applyOperator(const check::Expression& function, Term* argument, const core::Type* result);
  Term* applyPrimitive(const check::Primitive& primitive, Term* argument, const core::Type* result);
  Term* matchRules(Subjects subject, check::RuleList rules, const core::Type* type,
                   Variable* caught = nullptr);
  Term* bindAll(Bindings bindings, llvm::function_ref<Term*()> body);
  Term* matchOne(Subjects subjects, check::PatternList patterns, const core::Type* type,
                 llvm::function_ref<Term*()> body, llvm::function_ref<Term*()> fail);
  Term* raise(core::Primitive tag, const core::Type* type);

  // ---- declarations.cpp ----
  void translate(const check::Declaration& declaration, Declarations& out);
  void declareValue(const check::Pattern& pattern, Term* value, Declarations& out);
  void declarePolymorphic(const check::ValueDeclaration& declaration, Declarations& out);
  Term* extract(Variable* subject, const check::Pattern& pattern,
                llvm::ArrayRef<const check::Variable*> variables);
  void declareFunctions(const check::FunctionsDeclaration& declaration, Declarations& out);
  Term* translateFunction(const check::Function& function);
  Term* matchClauses(const check::Function& function, Subjects arguments);
  Term* curry(llvm::ArrayRef<Variable*> parameters, Term* body);
  void declareException(const check::ExceptionDeclaration& declaration, Declarations& out);

  // ---- aspects.cpp ----
  void declareRoots(Declarations& out);

  const Labels& labelsOf(const check::Variable* function);
  void declareLabels(const Labels& labels, const core::LabelName& name, bool isLibrary,
                     Declarations& out);
  core::LabelName labelName(Symbol name, llvm::StringRef qualifiedName, Span span) const;
  Term* join(const Labels& labels, Side side, Term* value);
  Term* underFrame(const Labels& labels, Variable* argument, Term* body);
  Variable* pack(llvm::ArrayRef<Variable*> parameters, Declarations& out);
  llvm::SmallVector<Variable*> unpack(Term* argument, unsigned arity, Declarations& out);
  Term* markFunction(const check::Function& function, llvm::ArrayRef<Variable*> parameters);
  void declareWrapper(const check::AdvisedLibraryFunction& function, Declarations& out);
  Term* translatePointcut(const check::Expression& pointcut, const core::Type* type);
  void nameOperands(const check::Expression& pointcut, Declarations& out);
  Term* sideOf(const check::Expression& pointcut, Side side);
  core::Binders bindersFor(const check::JoinPointView& view);
  Term* translateAdvice(const check::AdviceDeclaration& advice);
  Term* translateTypeCase(const check::TypeCase& test, const core::Type* type);
  Term* translateStackCase(const check::StackCase& test, const core::Type* type);
  Term* matchFrames(Variable* stack, const check::StackCase::StackRule& rule, size_t index,
                    const core::Type* type, Variable* fail);

  const check::Program& source_;
  core::Program& target_;
  core::Types& types_;
  Diagnostics& diagnostics_;
  const Sources& sources_;
  core::TermBuilder build_;
  TypeTranslator typeOf_;
  MatchCompiler matches_;

  llvm::DenseMap<const check::Variable*, Variable*> variables_;
  llvm::DenseMap<const check::Exception*, Variable*> tags_;
  // The top-level declaration of each variable and exception, until that is needed.
  llvm::DenseMap<const void*, unsigned> declaredBy_;
  std::vector<bool> isNeeded_;
  std::vector<unsigned> pending_;
  bool isInAspect_ = false;

  Labels roots_{};
  std::map<const check::Variable*, Labels> labels_;
  struct Wrapper {
    const check::AdvisedLibraryFunction* function;
    Variable* variable;
  };
  llvm::DenseMap<const check::Variable*, Wrapper> wrappers_;
  llvm::DenseMap<const check::Expression*, Variable*> namedPointcuts_;
};

// The variables that a pattern binds, in order.
llvm::SmallVector<const check::Variable*> variablesOf(const check::Pattern& pattern);

}  // namespace polyaml::translate
