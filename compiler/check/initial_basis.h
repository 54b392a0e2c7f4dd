// The names that the compiler binds before the library is checked.
#pragma once

#include "check/inference.h"

namespace polyaml::check {

const Structure* makeInitialBasis(Inference& inference);

// The type and constructors of `datatype`, whose parameters after the written ones are `captured`.
TypeName* describeDatatype(TypeBuilder& types, const TypeConstructor& datatype, TypeList captured);

Value* describeException(TypeBuilder& types, const Exception& exception);

}  // namespace polyaml::check
