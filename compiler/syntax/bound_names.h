// Which names the program has bound, in lexical scope.
//
// The parser asks because a word such as `disable` or `dom` is a keyword only where the program
// has not given it a meaning. It follows `open` and functors by the last module of each name,
// which is exact unless two modules in scope share one.
#pragma once

#include <llvm/ADT/ArrayRef.h>
#include <llvm/ADT/DenseMap.h>

#include <vector>

#include "support/symbol.h"

namespace polyaml::syntax {

class BoundNames {
 public:
  // A constructor is a Value as well.
  enum class Space : uint8_t { Value, Constructor, Type, Structure, Signature, Functor };
  using Key = std::pair<Space, Symbol>;
  using Mark = size_t;

  bool contains(Space space, Symbol name) const { return counts_.lookup({space, name}) > 0; }
  void add(Space space, Symbol name) { addAll(Key(space, name)); }
  void addAll(llvm::ArrayRef<Key> names);

  Mark mark() const { return inScope_.size(); }
  // Takes the names since a mark out of scope.
  void restore(Mark from);
  std::vector<Key> take(Mark from);
  // The same for those between two marks, as `local` does.
  void hide(Mark from, Mark to);

  // Makes the names since a mark the members of a module. `open` brings them back.
  void close(Space space, Symbol module, Mark from) { members_[{space, module}] = take(from); }
  void open(Space space, Symbol module);

 private:
  std::vector<Key> inScope_;
  llvm::DenseMap<Key, unsigned> counts_;
  llvm::DenseMap<Key, std::vector<Key>> members_;
};

}  // namespace polyaml::syntax
