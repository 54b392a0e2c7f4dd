#include "check/pointcut_types.h"

#include <llvm/ADT/STLExtras.h>

#include <map>

namespace polyaml::check {
namespace {

// Finds the least general type of which some types are all instances. Where they differ, it has a
// variable; where they differ in the same way twice, it has the same variable.
class AntiUnifier {
 public:
  // Variables from level `start` on are the functions' own, and must be bound again.
  AntiUnifier(TypeBuilder& types, Level start) : types_(types), start_(start) {}

  Type* run(TypeList instances) {
    Type* body = generalise(instances);
    return types_.forall(variables_, body);
  }

 private:
  Type* generalise(TypeList instances) {
    TypeVector nodes;
    for (Type* type : instances) nodes.push_back(resolve(type));
    if (llvm::all_equal(nodes) && nodes[0]->level < start_) return instances[0];
    auto [place, isNew] = done_.try_emplace(nodes);
    if (isNew) place->second = haveOneForm(nodes) ? generaliseParts(nodes) : variableFor(nodes);
    return place->second;
  }

  bool haveOneForm(TypeList nodes) const {
    const Type* first = nodes[0];
    if (first->kind == TypeKind::Pointcut)
      return llvm::all_of(
          nodes, [&](Type* node) { return node->level < start_ && sameType(nodes[0], node); });
    if (first->kind != TypeKind::Named && first->kind != TypeKind::Record &&
        first->kind != TypeKind::Function)
      return false;
    return llvm::all_of(nodes, [&](const Type* node) {
      return node->kind == first->kind && node->constructor == first->constructor &&
             node->labels == first->labels;
    });
  }

  Type* generaliseParts(TypeList nodes) {
    if (nodes[0]->kind == TypeKind::Pointcut) return nodes[0];
    TypeVector parts;
    for (size_t index = 0; index < nodes[0]->parts.size(); ++index) {
      TypeVector column;
      for (const Type* node : nodes) column.push_back(node->parts[index]);
      parts.push_back(generalise(column));
    }
    return types_.withParts(nodes[0], parts);
  }

  Type* variableFor(const TypeVector& nodes) {
    if (llvm::is_contained(nodes, types_.error())) return types_.error();
    for (auto [variable, difference] : llvm::zip(variables_, differences_))
      if (std::ranges::equal(nodes, difference, sameType)) return variable;
    bool equality = llvm::all_of(
        nodes, [](const Type* node) { return node->kind == TypeKind::Variable && node->equality; });
    differences_.push_back(nodes);
    return variables_.emplace_back(types_.variable(Symbol(), equality, kBoundLevel));
  }

  TypeBuilder& types_;
  Level start_;
  TypeVector variables_;
  std::vector<TypeVector> differences_;  // what each variable stands for
  std::map<TypeVector, Type*> done_;
};

}  // namespace

std::optional<JoinPointType> PointcutTypes::joinPointOf(Scheme function, unsigned arity) {
  TypeVector arguments;
  Type* result = function.body;
  while (arguments.size() < arity) {
    Type* arrow = resolve(result);
    if (arrow->kind != TypeKind::Function) return std::nullopt;
    arguments.push_back(arrow->parts[0]);
    result = arrow->parts[1];
  }
  return JoinPointType{function.parameters, arity == 1 ? arguments[0] : types_.tuple(arguments),
                       result};
}

Type* PointcutTypes::infer(llvm::ArrayRef<JoinPointType> joinPoints) {
  if (joinPoints.empty()) return any();
  Level start = types_.tick();
  TypeVector arguments;
  TypeVector results;
  for (const JoinPointType& joinPoint : joinPoints) {
    TypeList own = types_.freshVariables(joinPoint.parameters);
    arguments.push_back(types_.substitute(joinPoint.argument, joinPoint.parameters, own));
    results.push_back(types_.substitute(joinPoint.result, joinPoint.parameters, own));
  }
  Type* argument = AntiUnifier(types_, start).run(arguments);
  return types_.pointcut(argument, AntiUnifier(types_, start).run(results));
}

bool PointcutTypes::covers(Type* general, TypeList parameters, Type* body) {
  Type* specific = types_.substitute(body, parameters, types_.freshVariables(parameters));
  return unifier_.unify(types_.open(general, types_.freshUnknowns(general->boundVariables())),
                        specific);
}

bool PointcutTypes::generalises(Type* general, Type* specific) {
  return std::ranges::equal(general->parts, specific->parts, [&](Type* wide, Type* narrow) {
    return covers(wide, narrow->boundVariables(), narrow->body());
  });
}

}  // namespace polyaml::check
