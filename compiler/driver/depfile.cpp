#include "driver/depfile.h"

#include <llvm/ADT/StringSet.h>

namespace polyaml::driver {
namespace {

std::string escape(llvm::StringRef path) {
  std::string escaped;
  for (char each : path) {
    if (each == ' ' || each == '#' || each == ':') escaped += '\\';
    if (each == '$') escaped += '$';
    escaped += each;
  }
  return escaped;
}

}  // namespace

std::string dependencyRule(llvm::StringRef target, const Sources& sources) {
  std::string rule = escape(target) + ":";
  // With an empty rule for each source, Make goes on when one has been deleted.
  std::string emptyRules;
  llvm::StringSet<> seen;
  for (const SourceFile& file : sources.files()) {
    if (file.origin == Origin::Library || !seen.insert(file.path).second) continue;
    rule += " \\\n  " + escape(file.path);
    emptyRules += escape(file.path) + ":\n";
  }
  return rule + "\n" + emptyRules;
}

}  // namespace polyaml::driver
