// Structures, signatures and functors, and the declarations that only the library has.
#include "syntax/parser.h"

namespace polyaml::syntax {

using Kind = TokenKind;

// Null if none starts here.
const Declaration* Parser::moduleDeclaration(Level level) {
  Span start = here();
  if (level >= Level::Structure && accept(Kind::Structure)) {
    auto bindings = separated(Kind::And, [&] {
      return StructureDeclaration::Binding{alphanumericName("a structure's name"),
                                           structureDefinition()};
    });
    return make<StructureDeclaration>(since(start), bindings);
  }
  if (level == Level::Top && accept(Kind::Signature)) {
    auto bindings = separated(Kind::And, [&] {
      Name bound = alphanumericName("a signature's name");
      expect(Kind::Equals);
      return SignatureDeclaration::Binding{bound, signature()};
    });
    return make<SignatureDeclaration>(since(start), bindings);
  }
  if (level == Level::Top && accept(Kind::Functor)) {
    auto bindings = separated(Kind::And, [&] { return functorBinding(); });
    return make<FunctorDeclaration>(since(start), bindings);
  }
  return level >= Level::Structure ? libraryDeclaration() : nullptr;
}

const Declaration* Parser::libraryDeclaration() {
  Span start = here();
  if (accept(Kind::Overload)) {
    Name overloadClass = name("an overloading class");
    unsigned width = 0;
    if (!atConstant(Constant::Form::Int) || peek().constant->text.getAsInteger(10, width))
      failExpecting("a width");
    take();
    LongName structure = longName("a structure's name");
    return make<OverloadDeclaration>(since(start), overloadClass, width, structure);
  }
  if (accept(Kind::Hook)) {
    Name hook = name("a hook's name");
    expect(Kind::Equals);
    LongName value = valueName();
    return make<HookDeclaration>(since(start), hook, value);
  }
  if (!accept(Kind::AspectOnly)) return nullptr;
  llvm::SmallVector<Name> names;
  while (atName()) names.push_back(name("a name"));
  return make<AspectOnlyDeclaration>(since(start), arena_.copy(names));
}

FunctorDeclaration::Binding Parser::functorBinding() {
  FunctorDeclaration::Binding binding{alphanumericName("a functor's name")};
  const Token& opening = peek();
  expect(Kind::LeftParen);
  if (atName()) {
    binding.parameter = alphanumericName("a structure's name");
    expect(Kind::Colon);
    binding.signature = signature();
  } else {
    binding.signature = specifications(opening.span);
  }
  expect(Kind::RightParen, opening);
  binding.body = structureDefinition();
  return binding;
}

// `= structure`, with or without a signature before it.
const Structure* Parser::structureDefinition() {
  bool isOpaque = at(Kind::Seal);
  const Signature* ascribed = accept(Kind::Seal) || accept(Kind::Colon) ? signature() : nullptr;
  expect(Kind::Equals);
  const Structure* body = structure();
  return ascribed ? make<Ascription>(since(ascribed->span), body, ascribed, isOpaque) : body;
}

const Structure* Parser::structure() {
  Nesting nesting(*this);
  Span start = here();
  const Structure* result = atomicStructure();
  while (at(Kind::Colon) || at(Kind::Seal)) {
    bool isOpaque = take().kind == Kind::Seal;
    const Signature* ascribed = signature();
    result = make<Ascription>(since(start), result, ascribed, isOpaque);
  }
  return result;
}

const Structure* Parser::atomicStructure() {
  const Token& first = peek();
  Fixities::Mark outer = fixities_.mark();
  auto body = [&](Span start) {
    Nodes<Declaration> inside = declarations(Level::Structure);
    fixities_.restore(outer);
    return make<StructureBody>(since(start), inside);
  };
  if (accept(Kind::Struct)) {
    const Structure* result = body(first.span);
    expect(Kind::End, first);
    return result;
  }
  if (accept(Kind::Let)) {
    Nodes<Declaration> inside = declarations(Level::Structure);
    expect(Kind::In, first);
    const Structure* result = structure();
    expect(Kind::End, first);
    fixities_.restore(outer);
    return make<LetStructure>(since(first.span), inside, result);
  }
  if (!atName() || !at(Kind::LeftParen, 1))
    return make<StructureName>(first.span, longName("a structure"));
  Name functor = name("a functor's name");
  const Token& opening = take();
  bool isStructure = (at(Kind::Identifier) && !atAdvice()) || at(Kind::Struct) || at(Kind::Let);
  const Structure* argument = isStructure ? structure() : body(opening.span);
  expect(Kind::RightParen, opening);
  return make<FunctorApplication>(since(first.span), functor, argument);
}

const Signature* Parser::signature() {
  Nesting nesting(*this);
  const Token& first = peek();
  const Signature* result = nullptr;
  if (accept(Kind::Sig)) {
    result = specifications(first.span);
    expect(Kind::End, first);
  } else {
    result = make<SignatureName>(first.span, alphanumericName("a signature"));
  }
  for (bool isRefined = false; at(Kind::Where) || (isRefined && at(Kind::And) && at(Kind::Type, 1));
       isRefined = true) {
    take();
    expect(Kind::Type);
    Names parameters = typeParameters();
    LongName refined = longName("a type's name");
    expect(Kind::Equals);
    const Type* definition = type();
    result = make<WhereSignature>(since(first.span), result, parameters, refined, definition);
  }
  return result;
}

const Signature* Parser::specifications(Span start) {
  llvm::SmallVector<const Specification*> all;
  while (true) {
    if (accept(Kind::Semicolon)) continue;
    const Specification* next = specification();
    if (!next) return make<SignatureBody>(since(start), arena_.copy(all));
    all.push_back(next);
  }
}

// Null if none starts here.
const Specification* Parser::specification() {
  Span start = here();
  if (accept(Kind::Val)) {
    return finish<ValueSpecification>(start, separated(Kind::And, [&] {
                                        accept(Kind::Op);
                                        Name value = name("a name");
                                        expect(Kind::Colon);
                                        return ValueSpecification::Item{value, type()};
                                      }));
  }
  if (accept(Kind::Type))
    return finish<TypeSpecification>(start, typeBindings(/*mayBeAbstract=*/true), false);
  if (accept(Kind::Eqtype)) {
    auto each = [&] { return TypeBinding{typeParameters(), name("a type's name")}; };
    return finish<TypeSpecification>(start, separated(Kind::And, each), true);
  }
  if (accept(Kind::Datatype)) {
    if (!atReplication()) return finish<DatatypeSpecification>(start, datatypeBindings());
    Name copy = name("a type's name");
    position_ += 2;
    return finish<ReplicationSpecification>(start, copy, longName("a type's name"));
  }
  if (accept(Kind::Exception))
    return finish<ExceptionSpecification>(
        start, separated(Kind::And, [&] { return constructorBinding(); }));
  if (accept(Kind::Structure)) {
    return finish<StructureSpecification>(start, separated(Kind::And, [&] {
                                            Name structure = alphanumericName("a structure's name");
                                            expect(Kind::Colon);
                                            return StructureSpecification::Item{structure,
                                                                                signature()};
                                          }));
  }
  if (accept(Kind::Include)) {
    llvm::SmallVector<const Signature*> included{signature()};
    while (atName()) included.push_back(signature());
    return finish<IncludeSpecification>(start, arena_.copy(included));
  }
  if (!accept(Kind::Sharing)) return nullptr;
  bool areTypes = accept(Kind::Type);
  auto names = separated(Kind::Equals, [&] { return longName("a name"); });
  if (names.size() < 2) expect(Kind::Equals);
  return finish<SharingSpecification>(start, names, areTypes);
}

}  // namespace polyaml::syntax
