// The terms of F_A, the typed core language (the PolyAML paper, section 4).
//
// Terms form a tree: no node is shared, and each variable is bound once. Evaluation is call by
// value, with operands in the order of their fields here.
//
// It differs from the paper in three ways. Type abstraction is only at declarations, so that code
// can be specialised. A join point takes no type arguments, since its value's type fixes them. And
// a label carries its name, while advice reads `stack` itself, so that a join point passes only the
// value and pays for nothing that its advice leaves unused.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>
#include <llvm/Support/Casting.h>

#include <vector>

#include "core/primitives.h"
#include "core/types.h"
#include "support/source.h"

namespace polyaml::core {

struct Variable {
  Symbol name;
  const Type* type;
  TypeList typeParameters;  // only a declaration's variable has any
};

enum class TermKind : uint8_t {
  IntLiteral,
  RealLiteral,
  StringLiteral,
  Use,
  Lambda,
  Apply,
  Let,
  Record,
  Select,
  Construct,
  Case,
  Switch,
  Operation,
  SystemCall,
  Raise,
  Handle,
  TopLabel,
  NewLabel,
  LabelSet,
  Combine,
  Restrict,
  JoinPoint,
  Advice,
  Install,
  During,
  Disable,
  Store,
  Unstore,
  Return,
  CurrentStack,
  StackCase,
  TypeCase,
};

struct Term {
  TermKind kind;
  const Type* type;
  Span span;
};

template <TermKind Kind>
struct TermOf : Term {
  static constexpr TermKind kKind = Kind;
  static bool classof(const Term* term) { return term->kind == Kind; }
};

using TermList = llvm::MutableArrayRef<Term*>;

struct Binding {
  Variable* variable;
  Term* value;
};

// One binding, or a recursive group of Lambdas. A variable with type parameters is bound to a
// term without effects, which may be evaluated any number of times. In a group, each variable
// has its own type scheme throughout, so recursion may be polymorphic.
struct Declaration {
  llvm::MutableArrayRef<Binding> bindings;
  bool recursive = false;
};

// ---- The ML part ----

// Of type `int`, or an abstract type over it.
struct IntLiteral : TermOf<TermKind::IntLiteral> {
  int64_t value;
};
struct RealLiteral : TermOf<TermKind::RealLiteral> {
  double value;
};
struct StringLiteral : TermOf<TermKind::StringLiteral> {
  llvm::StringRef value;
};
struct Use : TermOf<TermKind::Use> {
  Variable* variable;
  TypeList typeArguments;
};
struct Lambda : TermOf<TermKind::Lambda> {
  Variable* parameter;
  Term* body;
  bool isNamed = false;  // it is the body of a source function or of advice, which debuggers show
};
struct Apply : TermOf<TermKind::Apply> {
  Term* function;
  Term* argument;
};
struct Let : TermOf<TermKind::Let> {
  llvm::MutableArrayRef<Declaration> declarations;
  Term* body;
};
// Its type gives the labels.
struct Record : TermOf<TermKind::Record> {
  TermList fields;
};
struct Select : TermOf<TermKind::Select> {
  Term* record;
  unsigned index;
};
struct Construct : TermOf<TermKind::Construct> {
  const Constructor* constructor;
  Term* argument;  // null if it takes none
};
struct Case : TermOf<TermKind::Case> {
  struct Branch {
    const Constructor* constructor;
    Variable* argument;  // may be null
    Term* body;
  };
  Term* scrutinee;
  llvm::MutableArrayRef<Branch> branches;  // at least one
  Term* otherwise;                         // null if the branches cover every constructor
};
struct Switch : TermOf<TermKind::Switch> {
  struct Branch {
    int64_t value;
    Term* body;
  };
  Term* scrutinee;
  llvm::MutableArrayRef<Branch> branches;
  Term* otherwise;
};
struct Operation : TermOf<TermKind::Operation> {
  Primitive primitive;
  TermList operands;
};
// A call of a function in <polyaml/system.h>.
struct SystemFunction;
struct SystemCall : TermOf<TermKind::SystemCall> {
  const SystemFunction* function;
  TermList operands;
};
struct Raise : TermOf<TermKind::Raise> {
  Term* exception;
};
struct Handle : TermOf<TermKind::Handle> {
  Term* body;
  Variable* exception;
  Term* handler;
};

// ---- Labels and advice ----

// The root of the hierarchy, of type (all a. a) label.
struct TopLabel : TermOf<TermKind::TopLabel> {};

struct LabelName {
  llvm::StringRef name;  // as written: what advice and frame patterns are given
  llvm::StringRef qualifiedName;
  llvm::StringRef file;
  unsigned line = 0;
  llvm::StringRef role;  // which of a function's labels it is, for reports
};
// A fresh label below `parent`, of whose type its own is an instance.
struct NewLabel : TermOf<TermKind::NewLabel> {
  Term* parent;
  LabelName name;
};
// The pointcut of these labels and all below them. Its type generalises each of theirs.
struct LabelSet : TermOf<TermKind::LabelSet> {
  TermList labels;
};
// The type of a union generalises both of theirs, and that of a difference that of `left`. That of
// an intersection may be as specific as both allow.
struct Combine : TermOf<TermKind::Combine> {
  enum class Operator : uint8_t { Union, Except, Intersect };
  Operator op;
  Term* left;
  Term* right;
};
// A pointcut that holds only where a condition does. The operand is:
//
//   Named    a glob, which the label's qualified name must fit
//   Test     a repeatable term of type `tested -> bool`, which is applied to the join point's
//            subject. The pointcut's type may become more specific; unchecked: the test then
//            passes only values of that type.
//   Below    a pointcut, which some frame under the join point's own must be in
//   Within   the same, for the first of those frames; or with an atom, the first that is in that
//   History  a pointcut, whose join points are events. Those since the advice was installed must
//   fit
//            `expression`, which is as in <polyaml/automaton.h>, over the pointcuts `atoms`. An
//            event is matched to the atoms as advice would be, installed with the pointcut's own.
//            A frame has an empty history.
//
// A frame is in a pointcut as a join point would be, with its value as the subject. Each part of a
// pointcut is decided by the label alone where that is enough, and otherwise from left to right.
struct Restrict : TermOf<TermKind::Restrict> {
  enum class Condition : uint8_t { Named, Test, Below, Within, History };
  Condition condition;
  Term* pointcut;
  const Type* tested;  // Test: a variable, bound in the operand, for the subject's type
  Term* operand;
  llvm::StringRef expression;
  TermList atoms;

  const Term* among() const { return isHistory() || atoms.empty() ? nullptr : atoms[0]; }
  bool isHistory() const { return condition == Condition::History; }
  bool isOnStack() const { return condition == Condition::Below || condition == Condition::Within; }
};
// Passes `value` through each piece of advice that is installed on the label at that moment, in
// order. Its own frame is that of a `store` around it in the same function, if there is one.
struct JoinPoint : TermOf<TermKind::JoinPoint> {
  Term* label;
  Term* value;
  // These may be null.
  Term* around;   // a function to apply to the value, which only around advice then wraps
  Term* subject;  // what tests see; without it, the value that the advice would get
  Term* scoped;   // a vector of advice that counts, here alone, as installed last

  // It is an instance of the label's type.
  const Type* markedType() const { return (around ? around : value)->type; }
  // Whether its subject and its scoped advice may be left out where no advice runs.
  bool hasPlainExtras() const;
};
// What advice and a frame pattern bind. The type parameters are exactly the variables that the
// pointcut's type binds, in its order, and `value` has that type opened with them.
struct Binders {
  TypeList typeParameters;
  Variable* value;
  Variable* name;  // of the label that marked the value
  bool isNameQualified = false;
};
// A value of type `advice`, distinct from any other. The body gives the new value.
//
// Around advice has `proceed`, whose type is the pointcut's. It is given that function's argument,
// and gives its result. `proceed` runs the later advice and then the join point's function.
struct Advice : TermOf<TermKind::Advice> {
  Term* pointcut;
  Binders binders;
  Term* body;
  Variable* proceed;
  llvm::StringRef name;  // for reports; may be empty
  bool mustBeHarmless;   // what the source asks the effect analysis to show

  const Type* markedType() const { return (proceed ? proceed : binders.value)->type; }
};
// Gives unit. Advice that is installed twice runs twice, and Remove takes out both. Start installs
// nothing, and gives a copy of the advice whose histories start now.
struct Install : TermOf<TermKind::Install> {
  enum class Action : uint8_t { Last, First, Remove, Start };
  Term* advice;
  Action action;

  bool installs() const { return action == Action::Last || action == Action::First; }
};
// Installs advice last, and takes that installation out however `body` ends.
struct During : TermOf<TermKind::During> {
  Term* advice;
  Term* body;
};
// Join points run no advice while `body` is evaluated.
struct Disable : TermOf<TermKind::Disable> {
  Term* body;
};

// ---- Stacks and type analysis ----

// Evaluates `body` under a frame that holds `label` and `value`.
struct Store : TermOf<TermKind::Store> {
  Term* label;
  Term* value;
  Term* body;
};
// Evaluates `body` on the stack that the nearest `store` around it, in any function, was begun on.
struct Unstore : TermOf<TermKind::Unstore> {
  Term* body;
};
// Ends the `store` of the nearest frame that is in the pointcut, which then gives `value`. No
// handler runs on the way. Gives unit if there is no such frame. Unchecked: the value has that
// store's type.
struct Return : TermOf<TermKind::Return> {
  Term* value;
  Term* pointcut;
};
struct CurrentStack : TermOf<TermKind::CurrentStack> {};
// Takes `matched` if the stack has a first frame, and that is in the pointcut if there is one.
struct StackCase : TermOf<TermKind::StackCase> {
  Term* stack;
  Term* pointcut;   // null for any frame
  Binders binders;  // only with a pointcut
  Variable* rest;
  Term* matched;
  Term* otherwise;
};
// Takes `matched` if some types for the parameters, which all occur in `pattern`, make it the same
// as `scrutinee`. That branch is checked under the most general unifier of the two.
struct TypeCase : TermOf<TermKind::TypeCase> {
  const Type* scrutinee;
  TypeList typeParameters;
  const Type* pattern;
  Term* matched;
  Term* otherwise;
};

// A whole program: its declarations are evaluated in order.
struct Program {
  Arena arena;
  Types types{arena};
  std::vector<Declaration> declarations;
  // Weaving makes a function call advice that is declared after it. From then on, a top-level
  // variable is in scope in every function.
  bool woven = false;

  // make<Apply>(type, span, function, argument)
  template <typename T, typename... Fields>
  T* make(const Type* type, Span span, Fields... fields) {
    return arena.make<T>(T{{{T::kKind, type, span}}, fields...});
  }
  Variable* variable(Symbol name, const Type* type, TypeList typeParameters = {}) {
    return arena.make<Variable>(name, type, arena.copy(typeParameters));
  }
};

// Calls `visit` on each term directly inside `term`, in the order of its fields.
void forEachChild(Term& term, llvm::function_ref<void(Term*&)> visit);
void forEachChild(const Term& term, llvm::function_ref<void(const Term&)> visit);

// Calls `visit` on `root` and on every term inside it, each before its children.
void forEachTerm(Term& root, llvm::function_ref<void(Term&)> visit);
void forEachTerm(Program& program, llvm::function_ref<void(Term&)> visit);

// Whether evaluating `term` ends, raises nothing and changes nothing, so it may be left out.
bool isDiscardable(const Term& term);

// Whether `term` is discardable and gives the same value whenever it is evaluated: it reads no
// state and makes nothing with an identity. Only such a term may have type parameters.
bool isRepeatable(const Term& term);

}  // namespace polyaml::core
