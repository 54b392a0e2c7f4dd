#include "heap/old_space.h"

#include <cstring>

namespace polyaml::runtime {

void OldSpace::adopt(Space& space, size_t index) {
  space.state(index) = BlockState::Old;
  if (space.block(index).lines.count() < kLinesPerBlock) withHoles_.push(index);
}

void OldSpace::forgetHoles() {
  hole_ = overflow_ = {};
  withHoles_.clear();
}

// A hole's lines count as used from the moment that it is taken.
OldSpace::Hole OldSpace::freshBlock(Space& space) {
  size_t index = space.take(1, BlockState::Old);
  space.block(index).lines.words.fill(~uint64_t{0});
  space.block(index).liveBytes = kBlockSize;
  auto* start = reinterpret_cast<Word*>(space.startOf(index));
  return {start, start + kWordsPerBlock};
}

OldSpace::Hole OldSpace::nextHole(Space& space) {
  for (; !withHoles_.empty(); withHoles_.pop()) {
    size_t index = withHoles_.end()[-1];
    Block& block = space.block(index);
    size_t first = block.lines.findFrom(0, false);
    size_t end = block.lines.findFrom(first, true);
    if (first == end) continue;
    for (size_t line = first; line < end; ++line) block.lines.set(line);
    block.liveBytes += (end - first) * kLineSize;
    char* start = space.startOf(index);
    return {reinterpret_cast<Word*>(start + first * kLineSize),
            reinterpret_cast<Word*>(start + end * kLineSize)};
  }
  return freshBlock(space);
}

Word* OldSpace::allocateSlowly(Space& space, size_t words) {
  bool isLong = words * sizeof(Word) > kLineSize;
  if (!isLong || hole_.limit - hole_.cursor < static_cast<ptrdiff_t>(kLineSize / sizeof(Word)))
    hole_ = nextHole(space);
  auto fits = [&](Hole hole) { return static_cast<size_t>(hole.limit - hole.cursor) >= words; };
  if (!fits(hole_) && !fits(overflow_)) overflow_ = freshBlock(space);
  Hole& chosen = fits(hole_) ? hole_ : overflow_;
  return (chosen.cursor += words) - words;
}

void poisonFreeLines(const Space& space, size_t index) {
  for (size_t line = 0; line < kLinesPerBlock; ++line)
    if (!space.block(index).lines.test(line))
      std::memset(space.startOf(index) + line * kLineSize, 0xD8, kLineSize);
}

}  // namespace polyaml::runtime
