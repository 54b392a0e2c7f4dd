#include "support/symbol.h"

#include <llvm/ADT/StringExtras.h>
#include <llvm/ADT/StringSet.h>
#include <llvm/Support/Allocator.h>

#include <string>

namespace polyaml {

Symbol::Symbol(llvm::StringRef text) {
  static llvm::StringSet<llvm::BumpPtrAllocator> table;
  entry_ = &*table.insert(text).first;
}

Symbol tupleLabel(unsigned index) { return Symbol(std::to_string(index + 1)); }

bool labelPrecedes(Symbol left, Symbol right) {
  llvm::StringRef first = left.text();
  llvm::StringRef second = right.text();
  bool firstIsNumeral = llvm::isDigit(first.front());
  if (firstIsNumeral != llvm::isDigit(second.front())) return firstIsNumeral;
  if (firstIsNumeral && first.size() != second.size()) return first.size() < second.size();
  return first < second;
}

}  // namespace polyaml
