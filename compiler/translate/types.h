// F_A's type for each source type.
#pragma once

#include <llvm/ADT/DenseMap.h>

#include "check/types.h"
#include "core/types.h"

namespace polyaml::translate {

// A source pointcut is a record of F_A pointcuts, one for each of a function's labels. These are
// its fields, in order.
enum class Side : uint8_t { After, Before, Frame };
inline constexpr std::array kSides{Side::After, Side::Before, Side::Frame};

llvm::StringRef nameOf(Side side);

class TypeTranslator {
 public:
  explicit TypeTranslator(core::Types& types) : types_(types) {}

  const core::Type* operator()(const check::Type* type);
  llvm::SmallVector<const core::Type*, 4> operator()(check::TypeList types);
  const core::Constructor* operator()(const check::Constructor* constructor) {
    return constructorOf(*constructor->datatype)->constructors[constructor->index];
  }

 private:
  const core::Type* translate(const check::Type& type);
  const core::Type* pointcut(const check::Type& type);
  const core::TypeConstructor* constructorOf(const check::TypeConstructor& source);

  core::Types& types_;
  llvm::DenseMap<const check::Type*, const core::Type*> translated_;
  llvm::DenseMap<const check::TypeConstructor*, const core::TypeConstructor*> constructors_;
};

}  // namespace polyaml::translate
