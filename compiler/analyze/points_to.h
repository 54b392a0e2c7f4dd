// A solver for subset constraints over cells, which hold sets of sites that have fields of their
// own.
#pragma once

#include <llvm/ADT/DenseMap.h>
#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/SparseBitVector.h>

#include <deque>
#include <vector>

namespace polyaml::analyze {

class PointsTo {
 public:
  // Holds nothing, and every constraint on it is ignored.
  static constexpr unsigned kNoCell = 0;

  unsigned newCell();
  // Gives a new cell that holds just a new site, whose number is the cell's.
  unsigned newSite();
  unsigned fieldOf(unsigned site, unsigned key);

  void flow(unsigned from, unsigned into);
  // From, or into, that field of each site in `holder`.
  void load(unsigned holder, unsigned key, unsigned into) { access(holder, {key, into, false}); }
  void store(unsigned holder, unsigned key, unsigned from) { access(holder, {key, from, true}); }

  // After all the constraints are given.
  void solve();
  const llvm::SparseBitVector<>& sitesIn(unsigned cell) const { return cells_[cell].sites; }

 private:
  struct Access {
    unsigned key;
    unsigned other;
    bool isStore;
  };
  struct Cell {
    llvm::SparseBitVector<> sites;
    llvm::SparseBitVector<> unsent;  // those that have not been passed on
    llvm::SmallVector<unsigned, 1> into;
    llvm::SmallVector<Access, 0> accesses;
  };

  void access(unsigned holder, Access access);
  void add(const llvm::SparseBitVector<>& sites, unsigned into);

  std::deque<Cell> cells_{1};
  llvm::DenseMap<std::pair<unsigned, unsigned>, unsigned> fields_;
  llvm::DenseSet<std::pair<unsigned, unsigned>> edges_;
  std::deque<unsigned> pending_;
};

}  // namespace polyaml::analyze
