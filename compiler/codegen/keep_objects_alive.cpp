#include "codegen/keep_objects_alive.h"

#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/SmallPtrSet.h>
#include <llvm/Analysis/LoopInfo.h>
#include <llvm/IR/Dominators.h>
#include <llvm/IR/IRBuilder.h>
#include <llvm/IR/InlineAsm.h>
#include <llvm/IR/IntrinsicInst.h>

namespace polyaml::codegen {
namespace {

bool mayCollect(const llvm::BasicBlock& block) {
  if (llvm::isa<llvm::UnreachableInst>(block.getTerminator())) return false;
  return llvm::any_of(block, [](const llvm::Instruction& instruction) {
    const auto* call = llvm::dyn_cast<llvm::CallInst>(&instruction);
    return call && !llvm::isa<llvm::IntrinsicInst>(call) && !call->onlyReadsMemory();
  });
}

struct Address {
  llvm::Value* object;
  unsigned indexCount = 0;  // of offsets that are not constant
  bool hasNegativeOffset = false;
};

Address takeApart(llvm::Value* pointer) {
  Address address{pointer};
  while (auto* step = llvm::dyn_cast<llvm::GetElementPtrInst>(address.object)) {
    for (llvm::Value* index : step->indices()) {
      auto* constant = llvm::dyn_cast<llvm::ConstantInt>(index);
      address.indexCount += !constant;
      address.hasNegativeOffset |= constant && constant->isNegative();
    }
    address.object = step->getPointerOperand();
  }
  return address;
}

}  // namespace

void keepObjectsAlive(llvm::Function& function) {
  llvm::SmallVector<llvm::BasicBlock*> collecting;
  for (llvm::BasicBlock& block : function)
    if (mayCollect(block)) collecting.push_back(&block);
  if (collecting.empty()) return;
  llvm::LoopInfo loops{llvm::DominatorTree(function)};
  llvm::SmallPtrSet<const llvm::Loop*, 8> collectingLoops;
  for (llvm::BasicBlock* block : collecting)
    if (llvm::Loop* loop = loops.getLoopFor(block))
      collectingLoops.insert(loop->getOutermostLoop());

  for (llvm::BasicBlock& block : function) {
    const llvm::Loop* loop = loops.getLoopFor(&block);
    bool repeats = loop && collectingLoops.contains(loop->getOutermostLoop());
    llvm::SmallSetVector<llvm::Value*, 4> objects;
    llvm::Instruction* last = nullptr;
    for (llvm::Instruction& instruction : block) {
      llvm::Value* pointer = llvm::getLoadStorePointerOperand(&instruction);
      if (!pointer) continue;
      Address address = takeApart(pointer);
      if (address.indexCount == 0 || llvm::isa<llvm::Constant>(address.object)) continue;
      if (!repeats && address.indexCount == 1 && !address.hasNegativeOffset) continue;
      objects.insert(address.object);
      last = &instruction;
    }
    for (llvm::Value* object : objects) {
      llvm::IRBuilder<> out(last->getNextNode());
      auto* type = llvm::FunctionType::get(out.getVoidTy(), object->getType(), /*isVarArg=*/false);
      out.CreateCall(llvm::InlineAsm::get(type, "", "X", /*hasSideEffects=*/true), object);
    }
  }
}

}  // namespace polyaml::codegen
