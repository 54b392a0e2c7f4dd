// Reads the terms of F_A text, and their declarations.
#pragma once

#include "core/text/type_reader.h"

namespace polyaml::core {

// It gives each term a type as it goes, but leaves it to the checker to find out whether they fit.
class TermReader {
 public:
  TermReader(Cursor& cursor, TypeReader& typeReader, Program& program);

  // Reads the program's declarations, to the end of the file.
  void readProgram();

 private:
  // What a binding says before its `=`. It is read early if the variable can be used early.
  struct Header {
    Name name;
    TypeReader::Parameters parameters;
    Variable* variable;  // its type is null until known
    size_t end;
  };

  // ---- term_reader.cpp: declarations and the ML part ----

  void findHeaders();
  Header headerAt(size_t position);
  Declaration readDeclaration();
  Binding readBinding();
  // name, name : type, or _
  Variable* readBinder(const Type* unlessAnnotated);

  Term* readTerm();
  // These may give a term whose type is null, for an annotation to supply.
  Term* readOpenTerm();
  Term* readCombination();
  Term* readApplication();
  Term* readApplicationHead();
  Term* readOperand();
  Term* readAtom();

  Term* readLambda(Span start);
  Term* readIf(Span start);
  Term* readHandle(Span start);
  Term* readLet(Span start);
  Term* readCase(Span start);
  Term* readSwitch(Span start);
  Term* readSelect(Span start);
  Term* readName(Span start);
  Term* readParenthesized(Span start);
  Term* readSequence(Span start, Term* first);
  Term* readRecord(Span start);
  Term* readOperation(Span start);
  Term* readSystemCall(Span start);
  TermList readList(llvm::StringRef close);
  Term* readLastBranch();

  // ---- aspect_reader.cpp: labels, advice, stacks and type analysis ----

  Term* readNewLabel(Span start);
  Term* readAdvice(Span start);
  Term* readStore(Span start);
  Term* readStackCase(Span start);
  Term* readTypeCase(Span start);
  Term* readTypeBranches(Span start, const Type* scrutinee);
  Term* readRestrict(Span start, Restrict::Condition condition, Term* pointcut);
  Term* readJoinPoint(Span start, Term* label);
  Binders readBinders(const TypeReader::Parameters& parameters, const Term& pointcut,
                      Variable** proceed = nullptr);
  bool atMarkedValue() const;
  Term* readMarkedValue(llvm::function_ref<void()> readMore = [] {});
  llvm::StringRef readString();

  template <typename T, typename... Fields>
  Term* make(Span start, Fields... fields) {
    T* term = program_.make<T>(nullptr, cursor_.since(start), fields...);
    term->type = typing_.typeOf(*term);
    return term;
  }
  // first in second
  template <typename T>
  Term* readPair(Span start) {
    Term* first = readTerm();
    cursor_.expect("in");
    return make<T>(start, first, readTerm());
  }
  template <typename Enumeration>
  std::optional<Enumeration> acceptOneOf(llvm::ArrayRef<llvm::StringLiteral> words) {
    for (size_t index = 0; index < words.size(); ++index)
      if (cursor_.accept(words[index])) return static_cast<Enumeration>(index);
    return std::nullopt;
  }
  // Makes sure that the term has a type.
  Term* typed(Term* term);
  Term* placeholder();

  Cursor& cursor_;
  TypeReader& typeReader_;
  Program& program_;
  Types& types_;
  Typing typing_;
  NameTable<Variable> variables_;
  llvm::DenseMap<Name, Variable*> wovenVariables_;
  // The positions of headers: those at top level, and those of a group by that of its first.
  std::vector<size_t> topLevelHeaders_;
  llvm::DenseMap<size_t, llvm::SmallVector<size_t, 2>> groupHeaders_;
  llvm::DenseMap<size_t, Header> headers_;
};

}  // namespace polyaml::core
