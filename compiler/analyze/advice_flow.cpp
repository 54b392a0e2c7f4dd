#include "analyze/advice_flow.h"

#include <llvm/ADT/STLExtras.h>
#include <llvm/ADT/Sequence.h>
#include <llvm/ADT/SetVector.h>
#include <llvm/ADT/SmallPtrSet.h>

#include <algorithm>

namespace polyaml::analyze {
namespace {

using core::Term;
using llvm::dyn_cast;

// Ordered so that `and` is the least, and `or` the greatest.
enum class Truth : uint8_t { No, Maybe, Yes };

Truth negate(Truth truth) {
  return truth == Truth::Maybe ? truth : truth == Truth::No ? Truth::Yes : Truth::No;
}

// A label and those above it, but for the top one.
struct Ancestry {
  llvm::SmallVector<const Term*, 2> labels;
  bool isComplete;
};

// The labels whose descendants a pointcut may hold.
struct Cover {
  llvm::SmallPtrSet<const Term*, 4> labels;
  bool isEverything = false;

  bool meets(const Ancestry& ancestry) const {
    return isEverything || !ancestry.isComplete ||
           llvm::any_of(ancestry.labels, [&](const Term* each) { return labels.contains(each); });
  }
};

class Analysis {
 public:
  Analysis(core::Program& program, const Definitions& definitions)
      : types_(program.types), definitions_(definitions) {
    core::forEachTerm(program, [&](Term& term) { note(term); });
  }

  AdviceFlow run() {
    for (auto [index, advice] : llvm::enumerate(advice_)) {
      const Cover& cover = coverOf(advice->pointcut);
      if (cover.isEverything) adviceOnEverything_.push_back(index);
      for (const Term* label : cover.labels) adviceOnLabel_[label].push_back(index);
    }
    AdviceFlow flow;
    for (const core::JoinPoint* point : points_) {
      Ancestry ancestry = ancestryOf(point->label);
      JoinPointFacts facts{dyn_cast<core::NewLabel>(definitions_.origin(point->label))};
      for (unsigned index : candidatesFor(ancestry)) {
        Truth truth = holds(advice_[index]->pointcut, ancestry);
        if (truth != Truth::No) facts.advice.push_back({advice_[index], truth == Truth::Yes});
      }
      if (!facts.advice.empty()) flow[point] = std::move(facts);
    }
    return flow;
  }

 private:
  void note(Term& term) {
    if (auto* point = dyn_cast<core::JoinPoint>(&term)) points_.push_back(point);
    if (auto* advice = dyn_cast<core::Advice>(&term)) advice_.push_back(advice);
    if (llvm::isa<core::LabelSet>(term)) sets_.push_back(&term);
    auto* record = dyn_cast<core::Record>(&term);
    if (!record) return;
    const core::Type* type = types_.represent(record->type);
    for (auto [label, fieldType, field] : llvm::zip(type->labels, type->parts, record->fields)) {
      core::TypeKind kind = types_.represent(fieldType)->kind;
      if (kind == core::TypeKind::Pointcut || kind == core::TypeKind::Variable)
        stored_[label].push_back(field);
    }
  }

  Ancestry ancestryOf(const Term* label) const {
    Ancestry ancestry;
    label = definitions_.origin(label);
    while (const auto* made = dyn_cast<core::NewLabel>(label)) {
      ancestry.labels.push_back(made);
      label = definitions_.origin(made->parent);
    }
    ancestry.isComplete = llvm::isa<core::TopLabel>(label);
    return ancestry;
  }

  // The pointcut terms that a term of unknown origin may have the value of.
  llvm::ArrayRef<const Term*> sourcesOf(const Term& unknown) {
    const auto* select = dyn_cast<core::Select>(&unknown);
    if (!select) return sets_;
    const core::Type* record = types_.represent(select->record->type);
    if (record->kind != core::TypeKind::Record) return sets_;
    return stored_[record->labels[select->index]];
  }

  const Cover& coverOf(const Term* pointcut) {
    pointcut = definitions_.origin(pointcut);
    auto [entry, isNew] = covers_.try_emplace(pointcut);
    Cover& cover = entry->second;
    if (!isNew) return cover;
    llvm::SetVector<const Term*> sources;
    sources.insert(pointcut);
    auto reach = [&](const Term* source) { sources.insert(definitions_.origin(source)); };
    for (size_t i = 0; i < sources.size(); ++i) {  // NOLINT(modernize-loop-convert): it grows
      const Term* source = sources[i];
      if (const auto* set = dyn_cast<core::LabelSet>(source)) {
        for (const Term* label : set->labels) {
          label = definitions_.origin(label);
          cover.labels.insert(label);
          cover.isEverything |= !llvm::isa<core::NewLabel>(label);
        }
      } else if (const auto* combine = dyn_cast<core::Combine>(source)) {
        reach(combine->left);
        if (combine->op == core::Combine::Operator::Union) reach(combine->right);
      } else {
        llvm::for_each(sourcesOf(*source), reach);
      }
    }
    return cover;
  }

  std::vector<unsigned> candidatesFor(const Ancestry& ancestry) {
    if (!ancestry.isComplete) {
      auto all = llvm::seq<unsigned>(advice_.size());
      return {all.begin(), all.end()};
    }
    std::vector<unsigned> candidates = adviceOnEverything_;
    for (const Term* label : ancestry.labels)
      llvm::append_range(candidates, adviceOnLabel_.lookup(label));
    llvm::sort(candidates);
    candidates.erase(llvm::unique(candidates), candidates.end());
    return candidates;
  }

  Truth isBelow(const Ancestry& ancestry, const Term* label) const {
    label = definitions_.origin(label);
    if (llvm::isa<core::TopLabel>(label)) return Truth::Yes;
    // A term that is evaluated more than once makes labels that differ.
    if (llvm::is_contained(ancestry.labels, label))
      return definitions_.isTopLevel(label) ? Truth::Yes : Truth::Maybe;
    return ancestry.isComplete && llvm::isa<core::NewLabel>(label) ? Truth::No : Truth::Maybe;
  }

  Truth holds(const Term* pointcut, const Ancestry& ancestry) {
    llvm::SmallDenseMap<const Term*, Truth> known;
    return holds(pointcut, ancestry, known);
  }

  Truth holds(const Term* pointcut, const Ancestry& ancestry,
              llvm::SmallDenseMap<const Term*, Truth>& known) {
    pointcut = definitions_.origin(pointcut);
    if (auto found = known.find(pointcut); found != known.end()) return found->second;
    Truth truth = Truth::No;
    if (const auto* set = dyn_cast<core::LabelSet>(pointcut)) {
      for (const Term* label : set->labels) truth = std::max(truth, isBelow(ancestry, label));
    } else if (const auto* combine = dyn_cast<core::Combine>(pointcut)) {
      Truth left = holds(combine->left, ancestry, known);
      Truth right = holds(combine->right, ancestry, known);
      truth = combine->op == core::Combine::Operator::Union ? std::max(left, right)
                                                            : std::min(left, negate(right));
    } else if (coverOf(pointcut).meets(ancestry)) {
      truth = Truth::Maybe;
    }
    return known[pointcut] = truth;
  }

  core::Types& types_;
  const Definitions& definitions_;
  std::vector<const core::JoinPoint*> points_;
  std::vector<const core::Advice*> advice_;
  std::vector<const Term*> sets_;
  llvm::DenseMap<Symbol, std::vector<const Term*>> stored_;  // by the field's name
  llvm::DenseMap<const Term*, Cover> covers_;
  llvm::DenseMap<const Term*, llvm::SmallVector<unsigned, 1>> adviceOnLabel_;
  std::vector<unsigned> adviceOnEverything_;
};

}  // namespace

AdviceFlow findAdviceFlow(core::Program& program, const Definitions& definitions) {
  return Analysis(program, definitions).run();
}

}  // namespace polyaml::analyze
