// A map from names that is a value: copying takes no time, and a change leaves copies as they were.
#pragma once

#include <llvm/ADT/STLFunctionalExtras.h>

#include <array>

#include "support/arena.h"
#include "support/symbol.h"

namespace polyaml::check {

// A digital search tree on the bits of the name's hash. An insertion copies one path.
template <typename T>
class PersistentMap {
 public:
  T* lookup(Symbol name) const {
    uint64_t hash = hashOf(name);
    for (const Node* node = root_; node; node = node->children[takeDigit(hash)])
      if (node->name == name) return node->value;
    return nullptr;
  }

  void set(Arena& arena, Symbol name, T* value) {
    uint64_t hash = hashOf(name);
    for (const Node** place = &root_;;) {
      Node* node = *place ? arena.make<Node>(**place) : arena.make<Node>(Node{name});
      *place = node;
      if (node->name == name) {
        node->value = value;
        return;
      }
      place = &node->children[takeDigit(hash)];
    }
  }

  // In no particular order.
  void forEachName(llvm::function_ref<void(Symbol)> visit) const { forEachName(root_, visit); }

 private:
  static constexpr unsigned kDigitBits = 2;

  struct Node {
    Symbol name;
    T* value = nullptr;
    std::array<const Node*, 1U << kDigitBits> children{};
  };

  // Multiplying by an odd number keeps distinct names distinct, and mixes them into the top bits.
  static uint64_t hashOf(Symbol name) {
    return reinterpret_cast<uintptr_t>(name.text().data()) * 0x9E3779B97F4A7C15ULL;
  }
  static unsigned takeDigit(uint64_t& hash) {
    unsigned digit = hash >> (64 - kDigitBits);
    hash <<= kDigitBits;
    return digit;
  }
  static void forEachName(const Node* node, llvm::function_ref<void(Symbol)> visit) {
    if (!node) return;
    visit(node->name);
    for (const Node* child : node->children) forEachName(child, visit);
  }

  const Node* root_ = nullptr;
};

}  // namespace polyaml::check
