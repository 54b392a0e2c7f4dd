#include "check/initial_basis.h"

namespace polyaml::check {
namespace {

Value* describeOperator(TypeBuilder& types, OverloadedOperator::Shape shape) {
  using enum OverloadedOperator::Shape;
  TypeList parameters = types.parameters(1);
  Type* operand = parameters[0];
  Type* type = types.function(shape == Unary ? operand : types.tuple({operand, operand}),
                              shape == Comparison ? types.builtin(Builtin::Bool) : operand);
  return types.arena().make<Value>(Value{.scheme = {parameters, type}});
}

void addOperators(TypeBuilder& types, Structure& basis) {
  for (const OverloadedOperator& overloaded : overloadedOperators()) {
    Value* value = describeOperator(types, overloaded.shape);
    value->special = Value::Special::Overloaded;
    value->classes = overloaded.classes;
    value->operatorName = Symbol(overloaded.name);
    basis.set<Value>(value->operatorName, value);
  }
  Value* equal = describeOperator(types, OverloadedOperator::Shape::Comparison);
  equal->special = Value::Special::Equal;
  equal->scheme.parameters[0]->equality = true;
  basis.set<Value>(Symbol("="), equal);
}

}  // namespace

const Structure* makeInitialBasis(Inference& inference) {
  TypeBuilder& types = inference.types;
  auto* basis = inference.arena.make<Structure>();
  for (const TypeConstructor* builtin : inference.program.builtins) {
    const TypeName* type = describeDatatype(types, *builtin, {});
    basis->set(builtin->name, type);
    for (auto [name, value] : type->constructors) basis->set(name, value);
  }
  basis->set<TypeName>(Symbol("unit"), inference.arena.make<TypeName>(Scheme{{}, types.unit()}));

  using enum Exception::Builtin;
  for (auto [name, which] : {std::pair{"Match", Match}, {"Bind", Bind}, {"Overflow", Overflow}}) {
    const auto* exception = inference.arena.make<Exception>(Symbol(name), nullptr, which);
    basis->set<Value>(exception->name, describeException(types, *exception));
  }
  addOperators(types, *basis);
  return basis;
}

TypeName* describeDatatype(TypeBuilder& types, const TypeConstructor& datatype, TypeList captured) {
  TypeList written = datatype.parameters.take_front(datatype.writtenArity);
  TypeList hidden = datatype.parameters.drop_front(datatype.writtenArity);
  Type* result = types.substitute(types.schemeOf(&datatype).body, hidden, captured);
  llvm::SmallVector<NamedValue> constructors;
  for (const Constructor* constructor : datatype.constructors) {
    Type* type = result;
    if (constructor->argument)
      type = types.function(types.substitute(constructor->argument, hidden, captured), result);
    constructors.push_back(
        {constructor->name, types.arena().make<Value>(Value{.status = Value::Status::Constructor,
                                                            .scheme = {written, type},
                                                            .span = datatype.span,
                                                            .constructor = constructor})});
  }
  return types.arena().make<TypeName>(Scheme{written, result}, types.arena().copy(constructors),
                                      datatype.span);
}

Value* describeException(TypeBuilder& types, const Exception& exception) {
  Type* type = types.builtin(Builtin::Exn);
  if (exception.argument) type = types.function(exception.argument, type);
  return types.arena().make<Value>(
      Value{.status = Value::Status::Exception, .scheme = {{}, type}, .exception = &exception});
}

}  // namespace polyaml::check
