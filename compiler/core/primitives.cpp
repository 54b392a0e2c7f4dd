// The table of primitives, made from primitives.def.
#include "core/primitives.h"

namespace polyaml::core {
namespace {

constexpr PrimitiveInfo kPrimitives[] = {
#define PRIMITIVE(Enumerator, name, signature, effect) {#name, signature, Effect::effect},
#include "core/primitives.def"
};

}  // namespace

unsigned PrimitiveInfo::operandCount() const {
  if (signature.starts_with("->")) return 0;
  unsigned count = 1;
  int nesting = 0;
  for (char c : signature) {
    nesting += (c == '(') - (c == ')');
    count += c == ',' && nesting == 0;
  }
  return count;
}

const PrimitiveInfo& infoOf(Primitive primitive) {
  return kPrimitives[static_cast<size_t>(primitive)];
}

std::optional<Primitive> findPrimitive(llvm::StringRef name) {
  for (size_t index = 0; index < std::size(kPrimitives); ++index)
    if (kPrimitives[index].name == name) return static_cast<Primitive>(index);
  return std::nullopt;
}

}  // namespace polyaml::core
