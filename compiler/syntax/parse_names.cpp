// Names of every sort, and the words that are keywords only in some places.
#include <llvm/ADT/StringExtras.h>

#include "syntax/parser.h"

namespace polyaml::syntax {

using Kind = TokenKind;

bool Parser::atInfix(size_t ahead) const {
  return (atName(ahead) || at(Kind::Equals, ahead)) && fixities_.of(peek(ahead).symbol).isInfix();
}

bool Parser::atKeyword(llvm::StringRef word, size_t ahead) const {
  return hasAspects_ && atWord(word, ahead) && !rebound_.contains(word);
}

void Parser::noteBound(Symbol name) {
  if (hasAspects_ || name.text() == "use") rebound_.insert(name.text());
}

Name Parser::name(const char* what) {
  if (!atName()) failExpecting(what);
  const Token& token = take();
  return {token.symbol, token.span};
}

Name Parser::alphanumericName(const char* what) {
  if (atName() && !llvm::isAlpha(peek().symbol.text()[0])) failExpecting(what);
  return name(what);
}

LongName Parser::longName(const char* what) {
  if (!at(Kind::Identifier)) failExpecting(what);
  const Token& token = take();
  return {token.structures, token.symbol, token.span};
}

LongName Parser::valueName() {
  accept(Kind::Op);
  if (!at(Kind::Equals)) return longName("a name");
  const Token& equals = take();
  return {{}, equals.symbol, equals.span};
}

// The Definition wants `op` before an infix one, but no compiler insists.
Name Parser::boundName(const char* what) {
  accept(Kind::Op);
  Name bound = name(what);
  noteBound(bound.symbol);
  return bound;
}

Name Parser::label() {
  if (!atConstant(Constant::Form::Int)) return name("a field's name");
  llvm::StringRef digits = textOf(here());
  if (digits[0] < '1' || digits[0] > '9') failExpecting("a field's name");
  return {Symbol(digits), take().span};
}

Names Parser::typeParameters() {
  auto variable = [&] {
    if (!at(Kind::TypeVariable)) failExpecting("a type variable");
    const Token& token = take();
    return Name{token.symbol, token.span};
  };
  if (at(Kind::TypeVariable)) return arena_.copy(std::array{variable()});
  if (at(Kind::LeftParen) && at(Kind::TypeVariable, 1))
    return bracketed(Kind::RightParen, variable);
  return {};
}

}  // namespace polyaml::syntax
