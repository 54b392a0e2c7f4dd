#include "codegen/partition.h"

#include <llvm/ADT/DenseSet.h>
#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/Twine.h>

#include "optimize/cps/sweep.h"
#include "optimize/cps/walk.h"

namespace polyaml::codegen {
namespace {

using namespace cps;
using llvm::dyn_cast;

// About two seconds of LLVM's time at -O2.
constexpr unsigned kPartSize = 16000;

// Optimising takes more than linear time in a function's size, and gains little without a loop.
bool isHuge(Function& function, unsigned size) {
  constexpr unsigned kHugeWithoutLoops = 15000;
  constexpr unsigned kHuge = 50000;
  if (size < kHugeWithoutLoops) return false;
  bool hasLoop = false;
  forEachTerm(function.body, [&](Term* term) {
    auto* group = dyn_cast<LetContinuations>(term);
    hasLoop |= group && group->areLoops();
  });
  return !hasLoop || size >= kHuge;
}

Function* functionNamedBy(Value* value) {
  auto* code = dyn_cast<Code>(value);
  return code ? code->function : dyn_cast<Function>(value);
}

// Each function, followed by those that it is the first to name.
std::vector<Function*> inCallOrder(Program& program) {
  std::vector<Function*> order;
  llvm::DenseSet<Function*> seen;
  std::vector<Function*> pending(program.functions.rbegin(), program.functions.rend());
  while (!pending.empty()) {
    Function* function = pending.back();
    pending.pop_back();
    if (!seen.insert(function).second) continue;
    order.push_back(function);
    forEachTerm(function->body, [&](Term* term) {
      forEachOperand(*term, [&](Value* value) {
        if (Function* named = functionNamedBy(value)) pending.push_back(named);
      });
    });
  }
  return order;
}

void findShared(Program& program, Partition& partition) {
  llvm::DenseMap<const Function*, size_t> homes;
  for (auto [index, part] : llvm::enumerate(partition.parts))
    for (const Function* function : part) homes[function] = index;
  auto share = [&](const Value* value, llvm::StringRef name) {
    if (!partition.shared.contains(value))
      partition.shared.insert(
          {value, ("ml." + name + ".shared" + llvm::Twine(partition.shared.size())).str()});
  };
  forEachTerm(program, [&](Function& user, Term* term) {
    forEachOperand(*term, [&](Value* value) {
      if (auto* global = dyn_cast<Global>(value)) share(global, global->name.text());
      Function* named = functionNamedBy(value);
      if (named && homes[named] != homes[&user]) share(named, named->name.text());
    });
  });
  for (const Function* root : program.roots())
    if (homes[root] != 0) share(root, root->name.text());
  forEachObject(program, [&](Object& object) {
    if (object.isCell) share(&object, "cell");
    for (Value* field : object.fields)
      if (Function* named = functionNamedBy(field)) share(named, named->name.text());
  });
}

}  // namespace

Partition partitionProgram(Program& program, bool maySplit) {
  std::vector<std::pair<Function*, unsigned>> sized;
  std::vector<const Function*> huge;
  uint64_t total = 0;
  for (Function* function : inCallOrder(program)) {
    unsigned size = sweepFunction(*function) + 1;
    if (maySplit && isHuge(*function, size))
      huge.push_back(function);
    else
      total += sized.emplace_back(function, size).second;
  }

  Partition partition;
  partition.parts.resize(maySplit ? total / kPartSize + 1 : 1);
  uint64_t before = 0;
  for (auto [function, size] : sized) {
    partition.parts[before * partition.parts.size() / total].push_back(function);
    before += size;
  }
  partition.firstHuge = partition.parts.size();
  for (const Function* function : huge) partition.parts.push_back({function});
  if (partition.parts.size() > 1) findShared(program, partition);
  return partition;
}

}  // namespace polyaml::codegen
