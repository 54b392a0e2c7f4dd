// Interning, binders, substitution and matching.
#include "core/types.h"

#include <gtest/gtest.h>

#include "core/type_relations.h"

namespace polyaml::core {
namespace {

class TypesTest : public testing::Test {
 protected:
  const Type* pair(const Type* left, const Type* right) { return types.tuple({left, right}); }
  const Type* ref(const Type* type) { return types.builtin(Builtin::Ref, type); }
  const Type* label(TypeList variables, const Type* body) {
    return types.binder(TypeKind::Label, variables, body);
  }
  // A tree with 2^200 leaves.
  const Type* doubled(const Type* type) {
    for (int level = 0; level < 200; ++level) type = pair(type, type);
    return type;
  }
  const TypeConstructor* abstract(TypeList parameters, const Type* representation) {
    TypeConstructor* declared = types.declare(Symbol("t"), parameters);
    declared->representation = representation;
    return declared;
  }

  Arena arena;
  Types types{arena};
  TypeRelations relations{types};
  const Type* a = types.variable(Symbol("a"));
  const Type* b = types.variable(Symbol("b"));
  const Type* integer = types.builtin(Builtin::Int);
  const Type* real = types.builtin(Builtin::Real);
};

TEST_F(TypesTest, EqualTypesAreOnePointer) {
  EXPECT_EQ(pair(integer, a), pair(integer, a));
  EXPECT_NE(pair(integer, a), pair(a, integer));
  EXPECT_NE(pair(integer, a), types.function(integer, a));
  EXPECT_NE(types.record(Symbol("x"), integer), types.record(Symbol("y"), integer));
  EXPECT_NE(types.variable(Symbol("a")), a);
}

TEST_F(TypesTest, BindersIgnoreNamesOrderAndUnusedVariables) {
  EXPECT_EQ(label({a, b}, pair(a, b)), label({a, b}, pair(b, a)));
  EXPECT_EQ(label({a, b}, ref(b)), label(a, ref(a)));
  EXPECT_NE(label({a, b}, pair(a, b)), label(a, pair(a, a)));
  EXPECT_FALSE(label(a, a)->hasVariables);
  EXPECT_EQ(types.open(label({a, b}, pair(b, a)), {integer, real}), pair(integer, real));
}

TEST_F(TypesTest, OpeningLeavesAnInnerBinderAlone) {
  const Type* outer = label(a, pair(a, label(b, pair(b, a))));
  EXPECT_EQ(outer->openDepth, 0U);
  EXPECT_EQ(types.open(outer, real), pair(real, label(b, pair(b, real))));
}

TEST_F(TypesTest, SubstitutionIsSimultaneousAndCapturesNothing) {
  EXPECT_EQ(types.substitute(pair(a, b), {a, b}, {b, a}), pair(b, a));
  const Type* c = types.variable(Symbol("c"));
  EXPECT_EQ(types.substitute(label(a, pair(a, b)), b, a), label(c, pair(c, a)));
}

TEST_F(TypesTest, RepresentingUnderABinderCapturesNothing) {
  const TypeConstructor* hidden = abstract(a, label(b, pair(b, a)));
  const Type* outer = label(a, types.named(hidden, a));
  EXPECT_EQ(types.withParts(outer, types.represent(outer->parts[0])),
            label(a, label(b, pair(b, a))));
}

TEST_F(TypesTest, MatchingBindsEachVariableOnce) {
  Substitution found;
  ASSERT_TRUE(matchType(pair(a, ref(a)), a, pair(real, ref(real)), found));
  EXPECT_EQ(found.lookup(a), real);
  found.clear();
  EXPECT_FALSE(matchType(pair(a, a), a, pair(real, integer), found));
  found.clear();
  EXPECT_FALSE(matchType(pair(a, b), a, pair(real, integer), found));
}

TEST_F(TypesTest, ABoundVariableDoesNotEscapeByMatching) {
  Substitution found;
  EXPECT_FALSE(matchType(label(a, pair(a, b)), b, label(a, pair(a, a)), found));
  EXPECT_TRUE(matchType(label(a, pair(a, b)), b, label(a, pair(a, real)), found));
}

TEST_F(TypesTest, NothingWalksATypeAsATree) {
  EXPECT_EQ(types.substitute(doubled(a), a, real), doubled(real));
  EXPECT_EQ(types.open(label(a, doubled(a)), real), doubled(real));
  EXPECT_EQ(FreeVariables().of(doubled(pair(b, a))).size(), 2U);
  Substitution found;
  EXPECT_TRUE(matchType(doubled(a), a, doubled(real), found));
  EXPECT_TRUE(relations.same(doubled(types.named(abstract({}, real))), doubled(real)));
  TypeRelations::Refinement refinement(relations, doubled(a), doubled(ref(b)));
  EXPECT_TRUE(relations.same(a, ref(b)));
}

TEST_F(TypesTest, AnAbstractTypeIsItsRepresentationButInTypeAnalysis) {
  const Type* hidden = types.named(abstract({}, integer));
  EXPECT_TRUE(relations.same(ref(hidden), ref(integer)));
  Substitution found;
  EXPECT_FALSE(matchType(integer, {}, hidden, found));
  TypeRelations::Refinement refinement(relations, hidden, integer);
  EXPECT_TRUE(relations.isDead());
}

TEST_F(TypesTest, ARepresentationMayReorderOrDropBoundVariables) {
  const TypeConstructor* swapped = abstract({a, b}, pair(b, a));
  EXPECT_TRUE(
      relations.same(label({a, b}, types.named(swapped, {a, b})), label({a, b}, pair(a, b))));
  EXPECT_TRUE(relations.same(label(a, types.named(abstract(a, real), a)), label({}, real)));
}

TEST_F(TypesTest, ARefinementEndsWithItsScope) {
  {
    TypeRelations::Refinement outer(relations, a, ref(b));
    {
      TypeRelations::Refinement inner(relations, b, integer);
      EXPECT_TRUE(relations.same(a, ref(integer)));
    }
    EXPECT_FALSE(relations.same(a, ref(integer)));
    TypeRelations::Refinement cyclic(relations, b, pair(a, a));
    EXPECT_TRUE(relations.isDead());
  }
  EXPECT_FALSE(relations.isDead());
  EXPECT_FALSE(relations.same(a, ref(b)));
}

TEST_F(TypesTest, InstancesLeaveFreeVariablesFixed) {
  EXPECT_TRUE(relations.isInstance(pair(real, b), label(a, pair(a, b))));
  EXPECT_FALSE(relations.isInstance(pair(real, real), label(a, pair(a, b))));
}

}  // namespace
}  // namespace polyaml::core
