// Stepping through tokens.
#include "core/text/cursor.h"

namespace polyaml::core {
namespace {

constexpr unsigned kMaxNesting = 500'000;

std::string describe(const Token& token) {
  switch (token.kind) {
    case Token::Kind::Fixed:
    case Token::Kind::Name: return llvm::formatv("`{0}`", token.text);
    case Token::Kind::TypeVariable: return llvm::formatv("`'{0}`", token.text);
    case Token::Kind::Integer: return "an integer";
    case Token::Kind::Real: return "a real";
    case Token::Kind::String: return "a string";
    case Token::Kind::End: return "the end of the file";
  }
  llvm_unreachable("unknown kind of token");
}

}  // namespace

void Cursor::Nesting::deepen() {
  if (++cursor_.depth_ > kMaxNesting) cursor_.fail(kTooDeep, cursor_.peek().span, kMaxNesting);
}

const Token& Cursor::advance() {
  const Token& token = peek();
  if (token.kind != Token::Kind::End) ++position_;
  return token;
}

bool Cursor::accept(llvm::StringRef fixed) {
  if (!at(fixed)) return false;
  advance();
  return true;
}

bool Cursor::acceptWord(llvm::StringRef word) {
  if (!at(Token::Kind::Name) || peek().name() != Name(Symbol(word), 0)) return false;
  advance();
  return true;
}

void Cursor::expect(llvm::StringRef fixed) {
  if (!accept(fixed)) failExpecting(llvm::formatv("`{0}`", fixed).str());
}

const Token& Cursor::expect(Token::Kind kind, llvm::StringRef description) {
  if (!at(kind)) failExpecting(description);
  return advance();
}

Symbol Cursor::expectLabel() {
  if (at(Token::Kind::Integer)) return Symbol(std::to_string(advance().number));
  Symbol label = expect(Token::Kind::Name, "a field's label").text;
  return failed_ ? tupleLabel(0) : label;
}

Span Cursor::since(Span start) const {
  return failed_ ? start : start.through(tokens_[position_ - 1].span);
}

void Cursor::failExpecting(llvm::StringRef description) {
  fail(kExpectedSyntax, peek().span, description, describe(peek()));
}

}  // namespace polyaml::core
