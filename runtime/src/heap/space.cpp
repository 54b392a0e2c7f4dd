#include "heap/space.h"

#include <cstring>
#include <utility>

#include "failure.h"
#include "pages.h"

namespace polyaml::runtime {
namespace {

template <typename T>
T* reserveTable(size_t count) {
  char* pages = reservePages(count * sizeof(T));
  if (!pages) failOutOfMemory();
  useHugePages(pages, pages + count * sizeof(T), false);
  return reinterpret_cast<T*>(pages);
}

}  // namespace

void Space::reserve(size_t bytes) {
  char* pages = nullptr;
  while (!(pages = reservePages(bytes + kHugePageSize)))
    if ((bytes /= 2) < kHugePageSize) failOutOfMemory();
  base_ = pages + (-asWord(pages) % kHugePageSize);
  capacity_ = bytes / kBlockSize;
  useHugePages(base_, startOf(capacity_), true);
  useHugePages(base_, base_ + kHugePageSize, false);
  states_ = reserveTable<BlockState>(capacity_);
  blocks_ = reserveTable<Block>(capacity_);
  taken_ = reserveTable<uint64_t>(capacity_ / 64 + 1);
}

size_t Space::take(size_t count, BlockState state, bool mustBeZero) {
  size_t first = lowestFree_ = findBit(taken_, lowestFree_, frontier_, false);
  while (first < frontier_) {
    size_t wanted = std::min(first + count, frontier_);
    size_t end = findBit(taken_, first, wanted, true);
    if (end == wanted) break;
    first = findBit(taken_, end, frontier_, false);
  }
  if (count > capacity_ - first) failOutOfMemory();
  frontier_ = std::max(frontier_, first + count);
  used_ += count;
  for (size_t index = first; index < first + count; ++index) {
    taken_[index / 64] |= uint64_t{1} << index % 64;
    states_[index] = index == first ? state : BlockState::LargeRest;
    blocks_[index].firstBlock = first;
    if (std::exchange(blocks_[index].isDirty, true) && mustBeZero)
      std::memset(startOf(index), 0, kBlockSize);
  }
  return first;
}

void Space::release(size_t first, size_t count) {
  for (size_t index = first; index < first + count; ++index) {
    taken_[index / 64] &= ~(uint64_t{1} << index % 64);
    states_[index] = BlockState::Free;
  }
  used_ -= count;
  lowestFree_ = std::min(lowestFree_, first);
}

void Space::trim(size_t kept) {
  for (size_t first = findBit(taken_, 0, frontier_, false); first < frontier_;) {
    size_t end = findBit(taken_, first, frontier_, true);
    size_t skipped = std::min(kept, end - first);
    kept -= skipped;
    bool isDirty = false;
    for (size_t index = first + skipped; index < end; ++index)
      isDirty |= std::exchange(blocks_[index].isDirty, false);
    if (isDirty)
      madvise(startOf(first + skipped), (end - first - skipped) * kBlockSize, MADV_DONTNEED);
    first = findBit(taken_, end, frontier_, false);
  }
}

Object* Space::objectAround(Word address, const Bits<kWordsPerBlock>& starts) {
  size_t index = starts.lastSetUpTo(wordIndex(asObject(address)));
  if (index == kWordsPerBlock) return nullptr;
  Word start = address - address % kBlockSize + index * sizeof(Word);
  return address - start < sizeInBytes(asObject(start)->header) ? asObject(start) : nullptr;
}

Object* Space::largeObjectAround(Word address) const {
  auto* object = reinterpret_cast<Object*>(startOf(blockOf(asObject(address)).firstBlock));
  return address - asWord(object) < sizeInBytes(object->header) ? object : nullptr;
}

}  // namespace polyaml::runtime
