// The order in which a match looks at its subjects.
//
// A tree that tests nothing twice can be exponentially large, since a row that does not care about
// a test is copied into each of its outcomes. So copying has a budget. Past it, the rows that do
// care are tried first, and the rest if those fail.
#pragma once

#include <llvm/ADT/DenseMap.h>

#include <deque>

#include "check/tree.h"

namespace polyaml::translate {

// A part of a subject.
struct Path {
  enum class Step : uint8_t { Subject, Field, Argument, Contents, ExceptionValue };
  Step step;
  const Path* parent;
  unsigned index;           // Subject, Field
  const check::Type* type;  // null for a subject
  const check::Exception* exception = nullptr;
  bool isListCell =
      false;  // the argument of a `::` that a list pattern implies; `type` is the list's
};

struct Decision {
  enum class Form : uint8_t { Fail, Succeed, Test, Try };
  // One of the three is set.
  struct Outcome {
    const check::Constructor* constructor = nullptr;
    const check::Literal* literal = nullptr;
    const check::Exception* exception = nullptr;
    const Path* argument = nullptr;  // of a constructor that has one
    const Decision* next = nullptr;
  };
  using Binding = std::pair<const check::Variable*, const Path*>;

  Form form;
  unsigned row = 0;                     // Succeed
  std::vector<Binding> bindings;        // Succeed
  const Path* path = nullptr;           // Test
  std::vector<Outcome> outcomes;        // Test
  const Decision* first = nullptr;      // Try
  const Decision* otherwise = nullptr;  // Try; Test, unless the outcomes are all that there are
};

class DecisionTree {
 public:
  // A null pattern, also as an element of a list, takes anything.
  explicit DecisionTree(llvm::ArrayRef<check::PatternList> rows);

  const Decision& root() const { return *root_; }
  unsigned successesOf(unsigned row) const { return successes_[row]; }

 private:
  // A pattern that can fail. Of a list pattern, the part from element `offset` on.
  struct Demand {
    const Path* path;
    const check::Pattern* pattern;
    unsigned offset = 0;
  };
  struct Row {
    unsigned index;
    std::vector<Demand> demands;  // the next one is last
    std::vector<Decision::Binding> bindings;
  };

  const Path* pathTo(Path path, const void* discriminator = nullptr);
  void add(Row& row, const Path* path, const check::Pattern* pattern);
  Decision::Outcome outcomeOf(const Demand& demand);
  void meet(Row& row, const Demand& demand, const Decision::Outcome& outcome);
  const Decision* decide(llvm::MutableArrayRef<Row> rows);
  const Decision* test(llvm::MutableArrayRef<Row> rows, const Path* path);

  std::deque<Path> paths_;
  llvm::DenseMap<std::tuple<const Path*, const void*, unsigned>, const Path*> knownPaths_;
  std::deque<Decision> decisions_;
  std::vector<unsigned> successes_;
  size_t copiesLeft_;
  const Decision* root_;
};

}  // namespace polyaml::translate
