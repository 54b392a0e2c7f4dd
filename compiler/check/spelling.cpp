#include "check/spelling.h"

#include <tuple>

namespace polyaml::check {
namespace {

bool differByOneSwap(llvm::StringRef left, llvm::StringRef right) {
  if (left.size() != right.size()) return false;
  size_t first = std::ranges::mismatch(left, right).in1 - left.begin();
  return first + 1 < left.size() && left[first] == right[first + 1] &&
         left[first + 1] == right[first] && left.substr(first + 2) == right.substr(first + 2);
}

}  // namespace

bool suggestSpelling(Diagnostic& diagnostic, Symbol name, llvm::ArrayRef<Symbol> candidates) {
  llvm::StringRef text = name.text();
  unsigned limit = text.size() / 3;
  // The spelling breaks ties, since the order of the candidates varies between runs.
  std::tuple<unsigned, llvm::StringRef> best{limit + 1, ""};
  for (Symbol candidate : candidates) {
    if (candidate == name) continue;
    unsigned distance = text.edit_distance_insensitive(candidate.text(), true, limit + 1);
    if (differByOneSwap(text, candidate.text())) distance = 1;
    best = std::min(best, {distance, candidate.text()});
  }
  if (std::get<unsigned>(best) > limit) return false;
  diagnostic.hint(("did you mean `" + std::get<llvm::StringRef>(best) + "`?").str());
  return true;
}

}  // namespace polyaml::check
