#include "analyze/points_to.h"

namespace polyaml::analyze {

unsigned PointsTo::newCell() {
  cells_.emplace_back();
  return cells_.size() - 1;
}

unsigned PointsTo::newSite() {
  unsigned site = newCell();
  llvm::SparseBitVector<> only;
  only.set(site);
  add(only, site);
  return site;
}

unsigned PointsTo::fieldOf(unsigned site, unsigned key) {
  unsigned& field = fields_[{site, key}];
  return field ? field : field = newCell();
}

void PointsTo::add(const llvm::SparseBitVector<>& sites, unsigned into) {
  Cell& cell = cells_[into];
  llvm::SparseBitVector<> added = sites - cell.sites;
  if (added.empty()) return;
  if (cell.unsent.empty()) pending_.push_back(into);
  cell.sites |= added;
  cell.unsent |= added;
}

void PointsTo::flow(unsigned from, unsigned into) {
  if (from == kNoCell || into == kNoCell || !edges_.insert({from, into}).second) return;
  cells_[from].into.push_back(into);
  add(cells_[from].sites, into);
}

void PointsTo::access(unsigned holder, Access access) {
  if (holder != kNoCell && access.other != kNoCell) cells_[holder].accesses.push_back(access);
}

void PointsTo::solve() {
  for (; !pending_.empty(); pending_.pop_front()) {
    Cell& cell = cells_[pending_.front()];
    llvm::SparseBitVector<> sites = cell.unsent;
    cell.unsent.clear();
    for (auto [key, other, isStore] : cell.accesses)
      for (unsigned site : sites)
        isStore ? flow(other, fieldOf(site, key)) : flow(fieldOf(site, key), other);
    for (unsigned into : cell.into) add(sites, into);
  }
}

}  // namespace polyaml::analyze
