// Address space that takes memory only where it is touched.
#pragma once

#include <sys/mman.h>

#include <cstddef>

namespace polyaml::runtime {

inline constexpr size_t kHugePageSize = size_t{2} << 20;

// Zeroed. Null if the system refuses.
inline char* reservePages(size_t bytes) {
  void* pages = mmap(nullptr, bytes, PROT_READ | PROT_WRITE,
                     MAP_PRIVATE | MAP_ANONYMOUS | MAP_NORESERVE, -1, 0);
  return pages == MAP_FAILED ? nullptr : static_cast<char*>(pages);
}

// Huge pages save most page faults, but would cost a small program more than it uses in all.
inline void useHugePages(char* begin, char* end, bool use) {
  if (begin < end) madvise(begin, end - begin, use ? MADV_HUGEPAGE : MADV_NOHUGEPAGE);
}

}  // namespace polyaml::runtime
