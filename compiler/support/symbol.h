// Interned names, which compare and hash as pointers.
#pragma once

#include <llvm/ADT/DenseMapInfo.h>
#include <llvm/ADT/StringMapEntry.h>
#include <llvm/ADT/StringRef.h>

#include <optional>

namespace polyaml {

class Symbol {
 public:
  Symbol() = default;
  explicit Symbol(llvm::StringRef text);

  llvm::StringRef text() const { return entry_ ? entry_->getKey() : llvm::StringRef(); }
  explicit operator bool() const { return entry_ != nullptr; }
  bool operator==(const Symbol&) const = default;

 private:
  friend llvm::DenseMapInfo<Symbol>;
  using Entry = llvm::StringMapEntry<std::nullopt_t>;
  explicit Symbol(const Entry* entry) : entry_(entry) {}

  const Entry* entry_ = nullptr;
};

// The label of a tuple's field, counting from 0: "1", "2", ...
Symbol tupleLabel(unsigned index);

// The order of a record's fields: numerals by value, then other labels by their bytes.
bool labelPrecedes(Symbol left, Symbol right);

}  // namespace polyaml

template <>
struct llvm::DenseMapInfo<polyaml::Symbol> {
  using Symbol = polyaml::Symbol;
  using Pointer = DenseMapInfo<const Symbol::Entry*>;
  static Symbol getEmptyKey() { return Symbol(Pointer::getEmptyKey()); }
  static Symbol getTombstoneKey() { return Symbol(Pointer::getTombstoneKey()); }
  static unsigned getHashValue(Symbol symbol) { return Pointer::getHashValue(symbol.entry_); }
  static bool isEqual(Symbol left, Symbol right) { return left == right; }
};
