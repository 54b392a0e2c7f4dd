// The table of system functions, made from <polyaml/system.def>.
#include "core/system_functions.h"

#include <polyaml/system.h>

#include <array>
#include <bit>
#include <type_traits>
#include <utility>

namespace polyaml::core {
namespace {

template <auto Function, typename Result, typename... Parameters>
uint64_t callWithWords(Result (*)(Parameters...), [[maybe_unused]] const uint64_t* words) {
  auto invoke = [&]<size_t... Index>(std::index_sequence<Index...>) {
    return Function(std::bit_cast<Parameters>(words[Index])...);
  };
  if constexpr (std::is_void_v<Result>) {
    invoke(std::index_sequence_for<Parameters...>());
    return 0;
  } else {
    return std::bit_cast<uint64_t>(invoke(std::index_sequence_for<Parameters...>()));
  }
}

template <auto Function>
uint64_t call(const uint64_t* words) {
  return callWithWords<Function>(Function, words);
}

template <auto Function, SystemType Result, SystemType... Parameters>
SystemFunction describe(llvm::StringRef name, SystemEffect effect) {
  static constexpr std::array<SystemType, sizeof...(Parameters)> kParameters{Parameters...};
  return {name, kParameters, Result, effect, call<Function>};
}

}  // namespace

const SystemFunction* findSystemFunction(llvm::StringRef name) {
  using enum SystemType;
  static const SystemFunction kFunctions[] = {
#define POLYAML_SYSTEM(name, effect, ...) \
  describe<polyaml_system_##name, __VA_ARGS__>(#name, SystemEffect::effect),
#include <polyaml/system.def>
  };
  for (const SystemFunction& function : kFunctions)
    if (function.name == name) return &function;
  return nullptr;
}

}  // namespace polyaml::core
