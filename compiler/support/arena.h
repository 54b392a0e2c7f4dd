// Memory that lives as long as a tree and is freed all at once.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/StringRef.h>
#include <llvm/Support/Allocator.h>

#include <memory>
#include <type_traits>
#include <utility>
#include <vector>

namespace polyaml {

class Arena {
 public:
  Arena() = default;
  Arena(const Arena&) = delete;
  Arena& operator=(const Arena&) = delete;
  ~Arena() {
    for (auto [object, destroy] : destructors_) destroy(object);
  }

  template <typename T, typename... Arguments>
  T* make(Arguments&&... arguments) {
    T* object = new (memory_.Allocate<T>()) T(std::forward<Arguments>(arguments)...);
    if constexpr (!std::is_trivially_destructible_v<T>)
      destructors_.emplace_back(object, [](void* dead) { static_cast<T*>(dead)->~T(); });
    return object;
  }

  template <typename Range,
            typename T = std::remove_cvref_t<decltype(*std::begin(std::declval<const Range&>()))>>
  llvm::MutableArrayRef<T> copy(const Range& items) {
    static_assert(std::is_trivially_destructible_v<T>);
    size_t count = std::size(items);
    if (count == 0) return {};
    T* first = memory_.Allocate<T>(count);
    std::uninitialized_copy(std::begin(items), std::end(items), first);
    return {first, count};
  }

  llvm::StringRef copyText(llvm::StringRef text) { return text.copy(memory_); }

 private:
  // Faulting in a tree's memory one small page at a time can take longer than building the tree.
  struct HugePages {
    static constexpr size_t kSize = size_t{2} << 20;
    // NOLINTBEGIN(readability-identifier-naming): LLVM's allocator interface
    static void* Allocate(size_t size, size_t alignment);
    static void Deallocate(const void* slab, size_t size, size_t alignment);
    // NOLINTEND(readability-identifier-naming)
  };

  llvm::BumpPtrAllocatorImpl<HugePages, HugePages::kSize> memory_;
  std::vector<std::pair<void*, void (*)(void*)>> destructors_;
};

}  // namespace polyaml
