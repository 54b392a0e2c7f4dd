// Reads the forms of F_A text for labels, advice, stacks and type analysis.
#include "core/text/term_reader.h"

namespace polyaml::core {

llvm::StringRef TermReader::readString() {
  return cursor_.expect(Token::Kind::String, "a string").text.text();
}

bool TermReader::atMarkedValue() const { return cursor_.at("[") && cursor_.peek(1).is("["); }

// [[term]]
Term* TermReader::readMarkedValue() {
  if (!atMarkedValue()) cursor_.failExpecting("`[[`");
  cursor_.advance();
  cursor_.advance();
  Term* value = readTerm();
  cursor_.expect("]");
  cursor_.expect("]");
  return value;
}

// new "f" at "S.f" "file" 3 : all 'a. type <= parent
Term* TermReader::readNewLabel(Span start) {
  LabelName name;
  name.name = name.qualifiedName = readString();
  if (cursor_.accept("at")) {
    name.qualifiedName = readString();
    name.file = readString();
    const Token& line = cursor_.expect(Token::Kind::Integer, "a line number");
    if (!std::in_range<unsigned>(line.number)) cursor_.fail(kBadToken, line.span, "line number");
    name.line = line.number;
  }
  cursor_.expect(":");
  const Type* type = typeReader_.readScheme(TypeKind::Label);
  cursor_.expect("<=");
  Term* parent = readTerm();
  return program_.make<NewLabel>(type, cursor_.since(start), parent, name);
}

// (value, name)
Binders TermReader::readBinders(const TypeReader::Parameters& parameters, const Term& pointcut) {
  typeReader_.bind(parameters);
  cursor_.expect("(");
  Variable* value = readBinder(typing_.valueOf(pointcut.type, parameters.variables));
  cursor_.expect(",");
  Variable* name = readBinder(types_.builtin(Builtin::String));
  cursor_.expect(")");
  return {program_.arena.copy(parameters.variables), value, name};
}

// advice ['a] pointcut (value, name) => body
Term* TermReader::readAdvice(Span start) {
  TypeReader::Parameters parameters = typeReader_.readParameters();
  Term* pointcut = typed(readAtom());
  auto typeScope = typeReader_.enterScope();
  NameTable<Variable>::Scope scope(variables_);
  Binders binders = readBinders(parameters, *pointcut);
  cursor_.expect("=>");
  return make<Advice>(start, pointcut, binders, readTerm());
}

// store label[[value]] in body
Term* TermReader::readStore(Span start) {
  Term* label = typed(readAtom());
  Term* value = readMarkedValue();
  cursor_.expect("in");
  return make<Store>(start, label, value, readTerm());
}

// stkcase stack of ['a] pointcut (value, name) :: rest => matched | _ => otherwise end
Term* TermReader::readStackCase(Span start) {
  Term* stack = readTerm();
  cursor_.expect("of");
  cursor_.accept("|");
  Term* pointcut = nullptr;
  Binders binders = {};
  Variable* rest = nullptr;
  Term* matched = nullptr;
  {
    Cursor::Nesting nesting(cursor_);
    auto typeScope = typeReader_.enterScope();
    NameTable<Variable>::Scope scope(variables_);
    if (!cursor_.accept("_")) {
      TypeReader::Parameters parameters = typeReader_.readParameters();
      pointcut = typed(readAtom());
      binders = readBinders(parameters, *pointcut);
    }
    cursor_.expect("::");
    rest = readBinder(types_.builtin(Builtin::Stack));
    cursor_.expect("=>");
    matched = readTerm();
  }
  cursor_.expect("|");
  return make<StackCase>(start, stack, pointcut, binders, rest, matched, readLastBranch());
}

// typecase type of ['a] pattern => matched | ... | _ => otherwise end
Term* TermReader::readTypeCase(Span start) {
  const Type* scrutinee = typeReader_.readType();
  cursor_.expect("of");
  cursor_.accept("|");
  return readTypeBranches(start, scrutinee);
}

Term* TermReader::readTypeBranches(Span start, const Type* scrutinee) {
  Cursor::Nesting nesting(cursor_);
  if (cursor_.at("_") || cursor_.failed()) return readLastBranch();
  TypeReader::Parameters parameters = typeReader_.readParameters();
  const Type* pattern = nullptr;
  Term* matched = nullptr;
  {
    auto scope = typeReader_.enterScope();
    typeReader_.bind(parameters);
    pattern = typeReader_.readType();
    cursor_.expect("=>");
    Typing::Refinement refinement(typing_, scrutinee, pattern);
    matched = readTerm();
  }
  cursor_.expect("|");
  Term* otherwise = readTypeBranches(cursor_.peek().span, scrutinee);
  return make<TypeCase>(start, scrutinee, program_.arena.copy(parameters.variables), pattern,
                        matched, otherwise);
}

}  // namespace polyaml::core
